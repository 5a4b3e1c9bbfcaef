#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>

#include "core/model/model.h"

namespace headway {

namespace limits {
/// A file of 256 MiB could name more arcs than memory holds.
constexpr int arcs = 10'000'000;
} // namespace limits

/// Throw InputError, without a place, if a model of this size is past a limit.
void checkEventCount(std::int64_t count);
void checkArcCount(std::int64_t count);
/// Throws InputError, without a place, unless `time` is a number of tokens.
int tokensOf(const Time& time);

/// Finds a model's events by name while a reader adds them. Throws InputError, without a place.
class EventIndex {
public:
    explicit EventIndex(Model& model) : model_(model) {}

    std::optional<EventId> find(const std::string& name) const;
    /// The name must be new, and not empty.
    Event& add(std::string name);
    EventId findOrAdd(const std::string& name);

private:
    Model& model_;
    std::unordered_map<std::string, EventId> ids_;
};

/// The same for lines.
class LineIndex {
public:
    explicit LineIndex(Model& model) : model_(model) {}

    bool contains(const std::string& name) const { return ids_.contains(name); }
    LineId findOrAdd(const std::string& name);

private:
    Model& model_;
    std::unordered_map<std::string, LineId> ids_;
};

/// From `#RRGGBB`.
std::optional<std::uint32_t> colourOf(std::string_view text);

/// x1, x2…
std::string defaultEventName(EventId event);

} // namespace headway
