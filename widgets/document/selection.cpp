#include "widgets/document/selection.h"

#include <unordered_set>

namespace headway::ui {

namespace {

std::vector<int> distinctBelow(int count, const std::vector<int>& ids) {
    std::unordered_set<int> seen;
    std::vector<int> kept;
    for (const int id : ids)
        if (id >= 0 && id < count && seen.insert(id).second) kept.push_back(id);
    return kept;
}

} // namespace

void Selection::select(std::vector<EventId> events, std::vector<ArcId> arcs) {
    events = distinctBelow(eventCount_, events);
    arcs = distinctBelow(arcCount_, arcs);
    if (events == events_ && arcs == arcs_) return;
    events_ = std::move(events);
    arcs_ = std::move(arcs);
    emit changed();
}

void Selection::selectSpec(const QString& name) {
    if (name == spec_) return;
    spec_ = name;
    emit specChanged();
}

} // namespace headway::ui
