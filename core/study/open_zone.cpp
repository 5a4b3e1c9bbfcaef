#include "core/study/open_zone.h"

namespace headway {

bool OpenZone::narrow(const Gap& gap) {
    if (least_(gap.earlier, gap.later) + gap.least >= Time(0)) return false;
    for (int a = 0; a < least_.rows(); ++a) {
        const Time through = least_(a, gap.later) + gap.least;
        if (through <= least_(a, gap.earlier)) continue;
        for (int b = 0; b < least_.columns(); ++b) {
            Time bound = through + least_(gap.earlier, b);
            if (bound > least_(a, b)) trail_.push_back({a, b, std::exchange(least_(a, b), std::move(bound))});
        }
    }
    return true;
}

bool OpenZone::isFacet(const Gap& gap) const {
    const Time stated = gap.least;
    if (least_(gap.later, gap.earlier) != stated) return false;
    for (int via = 0; via < least_.rows(); ++via)
        if (via != gap.later && via != gap.earlier &&
            least_(gap.later, via) + least_(via, gap.earlier) == stated)
            return false;
    return true;
}

void OpenZone::widenTo(std::size_t mark) {
    for (; trail_.size() > mark; trail_.pop_back())
        least_(trail_.back().row, trail_.back().column) = std::move(trail_.back().value);
}

} // namespace headway
