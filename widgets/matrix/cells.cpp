#include "widgets/matrix/cells.h"

#include <algorithm>
#include <numeric>

namespace headway::ui {

Cells::Cells(std::shared_ptr<const Model> model)
    : model_(std::move(model)), starts_(model_->events.size() + 1), arcs_(model_->arcs.size()) {
    const std::vector<Arc>& arcs = model_->arcs;
    for (const Arc& arc : arcs) ++starts_[arc.to + 1];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    std::vector<int> next = starts_;
    for (ArcId a = 0; a < model_->arcCount(); ++a) arcs_[next[arcs[a].to]++] = a;
    const auto before = [&](ArcId a, ArcId b) {
        if (arcs[a].from != arcs[b].from) return arcs[a].from < arcs[b].from;
        return std::tie(arcs[a].tokens, arcs[b].time, a) < std::tie(arcs[b].tokens, arcs[a].time, b);
    };
    for (EventId to = 0; to < size(); ++to)
        std::sort(arcs_.begin() + starts_[to], arcs_.begin() + starts_[to + 1], before);
}

std::span<const ArcId> Cells::row(EventId to) const {
    return {arcs_.begin() + starts_[to], arcs_.begin() + starts_[to + 1]};
}

std::span<const ArcId> Cells::at(EventId to, EventId from) const {
    return std::ranges::equal_range(row(to), from, {}, [this](ArcId a) { return model_->arcs[a].from; });
}

std::span<const ArcId> Cells::at(EventId to, EventId from, int tokens) const {
    return std::ranges::equal_range(at(to, from), tokens, {},
                                    [this](ArcId a) { return model_->arcs[a].tokens; });
}

std::vector<ArcId> Cells::within(const QRect& block, int tokens) const {
    std::vector<ArcId> found;
    for (EventId to = block.top(); to <= block.bottom(); ++to)
        for (const ArcId a : row(to))
            if (model_->arcs[a].tokens == tokens && block.contains(model_->arcs[a].from, to))
                found.push_back(a);
    return found;
}

} // namespace headway::ui
