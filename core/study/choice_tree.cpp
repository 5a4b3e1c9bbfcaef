#include "core/study/choice_tree.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/model/system.h"

namespace headway {
namespace {

/// Narrows `zone` to where its image meets `gap`. An image may lie on the boundary, so ties count.
bool narrowImage(OpenZone& zone, const std::vector<Affine>& image, const Gap& gap) {
    const Affine& later = image[gap.later];
    const Affine& earlier = image[gap.earlier];
    if (!later.offset.isFinite() || !earlier.offset.isFinite() || later.variable == earlier.variable)
        return later.offset >= earlier.offset + gap.least;
    return zone.narrow({.later = later.variable,
                        .earlier = earlier.variable,
                        .least = gap.least + earlier.offset.value() - later.offset.value()});
}

} // namespace

struct ChoiceTree::Growth {
    const State& state;
    const Task& task;
    int mostCells;
    OpenZone zone;
    /// The next times of the events that have chosen so far.
    std::vector<Affine> next;
};

ChoiceTree::ChoiceTree(const System& system, int variables, const State& state, int mostCells,
                       const Task& task)
    : system_(system), variables_(variables), branches_(1) {
    Growth growth{state, task, mostCells, OpenZone(variables), std::vector<Affine>(system.events())};
    grow(0, 0, growth);
}

/// Of the arcs that lead back to one variable, only the first of the heaviest can win.
std::vector<ChoiceTree::Branch> ChoiceTree::contenders(EventId event, const Growth& growth) const {
    std::vector<Branch> found;
    for (const ArcId id : system_.incoming(event)) {
        const Arc& arc = system_.arc(id);
        Affine value = arc.tokens == 0 ? growth.next[arc.from] : growth.state(arc.from, arc.tokens - 1);
        value.offset = value.offset + arc.time;
        if (!value.offset.isFinite()) continue;
        const auto rival = std::ranges::find_if(
            found, [&](const Branch& other) { return other.value.variable == value.variable; });
        if (rival == found.end())
            found.push_back({.arc = id, .value = value});
        else if (value.offset > rival->value.offset)
            *rival = {.arc = id, .value = value};
    }
    if (found.empty()) found.emplace_back();
    return found;
}

void ChoiceTree::grow(int parent, int depth, Growth& growth) {
    if (depth == system_.events()) {
        growth.task.poll();
        if (cellCount() == growth.mostCells)
            throw GaveUp(GaveUp::Cause::Limit,
                         fmt::format("this model has more regions than the limit of {}; their number grows "
                                     "exponentially with the events that wait for more than one other",
                                     fmt::group_digits(growth.mostCells)));
        branches_[parent].cell = cellCount();
        leaves_.push_back(parent);
        return;
    }
    const EventId event = system_.order()[depth];
    const std::vector<Branch> rivals = contenders(event, growth);
    for (Branch branch : rivals) {
        const std::size_t mark = growth.zone.mark();
        const bool canWin = std::ranges::all_of(rivals, [&](const Branch& rival) {
            if (rival.arc == branch.arc) return true;
            const Gap gap{.later = branch.value.variable,
                          .earlier = rival.value.variable,
                          .least = rival.value.offset.value() - branch.value.offset.value()};
            if (growth.zone.least()(gap.later, gap.earlier) >= Time(gap.least)) return true;
            branch.gaps.push_back(gap);
            return growth.zone.narrow(gap);
        });
        if (canWin) {
            const int child = static_cast<int>(branches_.size());
            growth.next[event] = branch.value;
            branch.parent = parent;
            branches_.push_back(std::move(branch));
            branches_[parent].children.push_back(child);
            grow(child, depth + 1, growth);
        }
        growth.zone.widenTo(mark);
    }
}

ChoiceTree::Cell ChoiceTree::cell(int index) const {
    const int n = system_.events();
    Cell found{Choice(n), std::vector<Affine>(n), {}, OpenZone(variables_)};
    int at = leaves_[index];
    for (int depth = n - 1; depth >= 0; --depth, at = branches_[at].parent) {
        const Branch& branch = branches_[at];
        const EventId event = system_.order()[depth];
        found.choice[event] = branch.arc;
        found.next[event] = branch.value;
        found.gaps.insert(found.gaps.begin(), branch.gaps.begin(), branch.gaps.end());
    }
    for (const Gap& gap : found.gaps) found.zone.narrow(gap);
    std::erase_if(found.gaps, [&](const Gap& gap) { return !found.zone.isFacet(gap); });
    return found;
}

std::vector<int> ChoiceTree::cellsReached(OpenZone& zone, const std::vector<Affine>& image) const {
    std::vector<int> cells;
    collect(0, zone, image, cells);
    return cells;
}

void ChoiceTree::collect(int branch, OpenZone& zone, const std::vector<Affine>& image,
                         std::vector<int>& cells) const {
    const Branch& here = branches_[branch];
    const std::size_t mark = zone.mark();
    if (std::ranges::all_of(here.gaps, [&](const Gap& gap) { return narrowImage(zone, image, gap); })) {
        if (here.cell >= 0) cells.push_back(here.cell);
        for (const int child : here.children) collect(child, zone, image, cells);
    }
    zone.widenTo(mark);
}

} // namespace headway
