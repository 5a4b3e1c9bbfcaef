#pragma once

#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "core/model/model.h"

/// Changes to a model that keep its ids valid and its names distinct. None touches Model::specs.
namespace headway {

/// Hands out names that a model does not use yet, each once.
class FreshNames {
public:
    explicit FreshNames(const Model& model);

    /// `wanted` if it is free, else the next free one like it: P4 for P1, "Bank 2" for "Bank".
    std::string like(const std::string& wanted);
    /// Carries on the numbering of the model's last event, or else x1, x2, …
    std::string next();

private:
    std::unordered_set<std::string> taken_;
    std::unordered_map<std::string, int> lastNumber_;
    std::string stem_ = "x";
};

/// Why `event` cannot be called `name`, as a sentence; nothing if it can.
std::optional<std::string> objectionToName(const Model& model, EventId event, std::string_view name);

/// An empty or taken name is replaced by a fresh one. Linear in the model: add many with append().
/// Throws InputError past the limit on events.
EventId addEvent(Model& model, Event event = {});
ArcId addArc(Model& model, Arc arc);

/// The arcs that begin or end at `event`, ascending.
std::vector<ArcId> arcsAt(const Model& model, EventId event);
/// `events`, followed by both ends of each of `arcs`.
std::vector<EventId> eventsOf(const Model& model, std::vector<EventId> events, std::span<const ArcId> arcs);
/// The line that a new arc between these events is on: theirs, if they have the same.
LineId lineBetween(const Model& model, EventId from, EventId to);

/// Removes their arcs too. The rest keep their order. Ids may repeat and come in any order.
void removeEvents(Model& model, std::span<const EventId> events);
void removeArcs(Model& model, std::span<const ArcId> arcs);

/// These events, in the model's order, with the arcs between them and the lines that they use.
Model excerpt(const Model& model, std::span<const EventId> events);
/// Adds the events and arcs of `part` after the model's own, renaming where names of events or stations
/// clash. Lines of the same name become one. Throws InputError past the limit on events.
void append(Model& model, Model part);

} // namespace headway
