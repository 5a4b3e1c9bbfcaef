#include "core/model/edits.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/base/diagnostic.h"
#include "core/base/limits.h"

namespace headway {
namespace {

constexpr EventId gone = -1;

/// `name` without the number at its end.
std::string stemOf(const std::string& name) {
    return name.substr(0, name.find_last_not_of("0123456789") + 1);
}

std::vector<bool> marked(int size, std::span<const int> ids) {
    std::vector<bool> marks(size);
    for (const int id : ids) marks.at(id) = true;
    return marks;
}

void requireRoom(const Model& model, int more) {
    if (model.eventCount() + more > limits::events)
        throw InputError(fmt::format("the model would pass the limit of {} events", limits::events));
}

/// The line of `model` that is called as `line` is, added if there is none.
LineId adopt(Model& model, const Line& line) {
    const auto found = std::ranges::find(model.lines, line.name, &Line::name);
    const auto id = static_cast<LineId>(found - model.lines.begin());
    if (found == model.lines.end()) model.lines.push_back(line);
    return id;
}

/// Points the events and arcs of `part` from the lines in `from` to those of `to`.
void moveLines(Model& part, const std::vector<Line>& from, Model& to) {
    std::vector<LineId> moved(from.size(), noLine);
    const auto move = [&](LineId& line) {
        if (line == noLine) return;
        if (moved[line] == noLine) moved[line] = adopt(to, from[line]);
        line = moved[line];
    };
    for (Event& event : part.events) move(event.line);
    for (Arc& arc : part.arcs) move(arc.line);
}

/// A copy of a station is another station, or the two would be drawn as one.
void renameStations(Model& part, const Model& model) {
    Model stations;
    for (const Event& event : model.events)
        if (!event.station.empty()) stations.events.push_back({.name = event.station});
    FreshNames names(stations);
    std::unordered_map<std::string, std::string> renamed;
    for (Event& event : part.events) {
        if (event.station.empty()) continue;
        const auto [entry, isNew] = renamed.try_emplace(event.station);
        if (isNew) entry->second = names.like(event.station);
        event.station = entry->second;
    }
}

} // namespace

FreshNames::FreshNames(const Model& model) {
    for (const Event& event : model.events) taken_.insert(event.name);
    if (model.events.empty()) return;
    const std::string& last = model.events.back().name;
    if (stemOf(last) != last) stem_ = stemOf(last);
}

std::string FreshNames::like(const std::string& wanted) {
    if (wanted.empty()) return next();
    if (taken_.insert(wanted).second) return wanted;
    const std::string stem = stemOf(wanted) == wanted ? wanted + ' ' : stemOf(wanted);
    int& number = lastNumber_.try_emplace(stem, 1).first->second;
    while (!taken_.insert(stem + std::to_string(++number)).second) {
    }
    return stem + std::to_string(number);
}

std::string FreshNames::next() {
    return like(stem_ + '1');
}

std::optional<std::string> objectionToName(const Model& model, EventId event, std::string_view name) {
    if (name.empty()) return "An event needs a name.";
    if (std::ranges::any_of(name, [](unsigned char c) { return c < ' '; }))
        return "A name cannot hold a line break or a tab.";
    if (model.find(name).value_or(event) != event)
        return fmt::format("Another event is already called “{}”.", name);
    return std::nullopt;
}

EventId addEvent(Model& model, Event event) {
    requireRoom(model, 1);
    event.name = FreshNames(model).like(event.name);
    model.events.push_back(std::move(event));
    return model.eventCount() - 1;
}

ArcId addArc(Model& model, Arc arc) {
    model.arcs.push_back(std::move(arc));
    return model.arcCount() - 1;
}

std::vector<ArcId> arcsAt(const Model& model, EventId event) {
    std::vector<ArcId> arcs;
    for (ArcId a = 0; a < model.arcCount(); ++a)
        if (model.arcs[a].from == event || model.arcs[a].to == event) arcs.push_back(a);
    return arcs;
}

std::vector<EventId> eventsOf(const Model& model, std::vector<EventId> events, std::span<const ArcId> arcs) {
    for (const ArcId a : arcs) events.insert(events.end(), {model.arcs.at(a).from, model.arcs.at(a).to});
    return events;
}

LineId lineBetween(const Model& model, EventId from, EventId to) {
    return model.events[from].line == model.events[to].line ? model.events[to].line : noLine;
}

void removeEvents(Model& model, std::span<const EventId> events) {
    const std::vector<bool> removed = marked(model.eventCount(), events);
    std::vector<EventId> newId(model.events.size(), gone);
    std::vector<Event> kept;
    for (EventId i = 0; i < model.eventCount(); ++i) {
        if (removed[i]) continue;
        newId[i] = static_cast<EventId>(kept.size());
        kept.push_back(std::move(model.events[i]));
    }
    model.events = std::move(kept);
    for (Arc& arc : model.arcs) {
        arc.from = newId[arc.from];
        arc.to = newId[arc.to];
    }
    std::erase_if(model.arcs, [](const Arc& arc) { return arc.from == gone || arc.to == gone; });
}

void removeArcs(Model& model, std::span<const ArcId> arcs) {
    const std::vector<bool> removed = marked(model.arcCount(), arcs);
    std::vector<Arc> kept;
    for (ArcId a = 0; a < model.arcCount(); ++a)
        if (!removed[a]) kept.push_back(std::move(model.arcs[a]));
    model.arcs = std::move(kept);
}

Model excerpt(const Model& model, std::span<const EventId> events) {
    const std::vector<bool> wanted = marked(model.eventCount(), events);
    std::vector<EventId> others;
    for (EventId i = 0; i < model.eventCount(); ++i)
        if (!wanted[i]) others.push_back(i);
    Model part{.unit = model.unit, .events = model.events, .arcs = model.arcs};
    removeEvents(part, others);
    moveLines(part, model.lines, part);
    return part;
}

void append(Model& model, Model part) {
    requireRoom(model, part.eventCount());
    moveLines(part, part.lines, model);
    renameStations(part, model);
    FreshNames names(model);
    const EventId first = model.eventCount();
    for (Event& event : part.events) {
        event.name = names.like(event.name);
        model.events.push_back(std::move(event));
    }
    for (Arc& arc : part.arcs) {
        arc.from += first;
        arc.to += first;
        model.arcs.push_back(std::move(arc));
    }
}

} // namespace headway
