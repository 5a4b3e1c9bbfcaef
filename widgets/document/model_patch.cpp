#include "widgets/document/model_patch.h"

#include <QHashFunctions>
#include <algorithm>
#include <numeric>

namespace headway::ui {

namespace {

Model restOf(const Model& model) {
    // Named in full, so that a new field of Model cannot be left out of the history unnoticed.
    const auto& [title, unit, notes, period, events, arcs, lines, specs, settings, unknownKeys] = model;
    return {title, unit, notes, period, {}, {}, lines, {}, settings, unknownKeys};
}

IdMap identity(std::size_t size) {
    IdMap map(size);
    std::iota(map.begin(), map.end(), 0);
    return map;
}

bool sameEnds(const Arc& a, const Arc& b) {
    return a.from == b.from && a.to == b.to;
}

bool sameDynamics(const Arc& a, const Arc& b) {
    return sameEnds(a, b) && a.time == b.time && a.tokens == b.tokens;
}

bool sameDetails(const Arc& a, const Arc& b) {
    return a.line == b.line && a.unknownKeys == b.unknownKeys;
}

Arc renumbered(Arc arc, const IdMap& events) {
    arc.from = events[arc.from];
    arc.to = events[arc.to];
    return arc;
}

IdMap alignEvents(const Model& before, const Model& after) {
    const auto keys = [](const Model& model) {
        std::vector<std::size_t> all;
        all.reserve(model.events.size());
        for (const Event& event : model.events) all.push_back(std::hash<std::string>{}(event.name));
        return all;
    };
    return align(keys(before), keys(after));
}

IdMap alignArcs(const Model& before, const Model& after, const IdMap& events) {
    const auto keys = [](const Model& model, const IdMap& ids) {
        std::vector<std::size_t> all;
        all.reserve(model.arcs.size());
        for (const Arc& arc : model.arcs)
            all.push_back(qHashMulti(0, ids[arc.from], ids[arc.to], arc.tokens, arc.time.hash()));
        return all;
    };
    return align(keys(before, events), keys(after, identity(after.events.size())));
}

Changes eventChanges(const Model& before, const Model& after, const IdMap& map) {
    Changes changes;
    std::vector<bool> survives(after.events.size());
    const auto compare = [&](const Event& a, const Event& b) {
        if (a.name != b.name) changes |= Change::Names;
        if (a.position != b.position) changes |= Change::Positions;
        if (a.scheduled != b.scheduled) changes |= Change::Timetable;
        if (a.station != b.station || a.line != b.line || a.unknownKeys != b.unknownKeys)
            changes |= Change::Details;
    };
    const auto cameOrWent = [&](const Event& event) {
        changes |= Change::Dynamics | Change::Names;
        compare(event, {});
    };
    for (EventId i = 0; i < before.eventCount(); ++i) {
        if (map[i] == gone) {
            cameOrWent(before.events[i]);
        } else {
            compare(before.events[i], after.events[map[i]]);
            survives[map[i]] = true;
        }
    }
    for (EventId i = 0; i < after.eventCount(); ++i)
        if (!survives[i]) cameOrWent(after.events[i]);
    return changes;
}

Changes restChanges(const Model& before, Model after) {
    Changes changes;
    if (std::exchange(after.period, before.period) != before.period) changes |= Change::Timetable;
    if (std::exchange(after.settings, before.settings) != before.settings) changes |= Change::Settings;
    if (after != before) changes |= Change::Details;
    return changes;
}

} // namespace

Splice Splice::between(const std::string& before, const std::string& after) {
    const auto [from, to] = std::ranges::mismatch(before, after);
    const auto [fromEnd, toEnd] = std::mismatch(before.rbegin(), std::make_reverse_iterator(from),
                                                after.rbegin(), std::make_reverse_iterator(to));
    return {static_cast<int>(from - before.begin()), {from, fromEnd.base()}, {to, toEnd.base()}};
}

ModelPatch::ModelPatch(const Model& before, const Model& after)
    : specs_(Splice::between(before.specs, after.specs)) {
    const bool sameShape =
        before.events.size() == after.events.size() && std::ranges::equal(before.arcs, after.arcs, sameEnds);
    const IdMap events = sameShape ? identity(before.events.size()) : alignEvents(before, after);
    const IdMap arcs = sameShape ? identity(before.arcs.size()) : alignArcs(before, after, events);
    events_ = {before.events, after.events, events, std::equal_to<>{}};
    arcs_ = {before.arcs, after.arcs, arcs,
             [&](const Arc& a, const Arc& b) { return renumbered(a, events) == b; }};

    if (!events_.isEmpty()) changes_ |= eventChanges(before, after, events);
    if (!std::ranges::equal(before.arcs, after.arcs, sameDynamics)) changes_ |= Change::Dynamics;
    for (ArcId i = 0; i < before.arcCount() && !arcs_.isEmpty(); ++i)
        if (arcs[i] != gone && !sameDetails(before.arcs[i], after.arcs[arcs[i]])) changes_ |= Change::Details;
    if (before.specs != after.specs) changes_ |= Change::Specs;

    Model restBefore = restOf(before);
    Model restAfter = restOf(after);
    if (restBefore == restAfter) return;
    changes_ |= restChanges(restBefore, restAfter);
    restBefore_ = std::make_shared<const Model>(std::move(restBefore));
    restAfter_ = std::make_shared<const Model>(std::move(restAfter));
}

Model ModelPatch::applied(const Model& before) const {
    Model after = restAfter_ ? *restAfter_ : restOf(before);
    const IdMap events = eventMap(before);
    after.events = events_.applied(before.events, std::identity{});
    after.arcs = arcs_.applied(before.arcs, [&](const Arc& arc) { return renumbered(arc, events); });
    after.specs = before.specs;
    after.specs.replace(specs_.at, specs_.removed.size(), specs_.inserted);
    return after;
}

void ModelPatch::reverse() {
    events_.reverse();
    arcs_.reverse();
    specs_.removed.swap(specs_.inserted);
    restBefore_.swap(restAfter_);
}

} // namespace headway::ui
