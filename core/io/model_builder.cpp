#include "core/io/model_builder.h"

#include <charconv>

#include <fmt/core.h>

#include "core/base/limits.h"
#include "core/io/text.h"

namespace headway {

void checkEventCount(std::int64_t count) {
    if (count > limits::events)
        throw InputError(fmt::format("this model is past the limit of {} events", limits::events));
}

void checkArcCount(std::int64_t count) {
    if (count > limits::arcs)
        throw InputError(fmt::format("this model is past the limit of {} arcs", limits::arcs));
}

int tokensOf(const Time& time) {
    if (!time.isFinite() || !time.value().isInteger() || time.value() < 0)
        throw InputError("tokens must be a whole number, 0 or more");
    if (time.value() > limits::tokens)
        throw InputError(fmt::format("this arc is past the limit of {} tokens", limits::tokens));
    return static_cast<int>(*time.value().toInt64());
}

std::optional<EventId> EventIndex::find(const std::string& name) const {
    const auto known = ids_.find(name);
    return known == ids_.end() ? std::nullopt : std::optional(known->second);
}

Event& EventIndex::add(std::string name) {
    if (name.empty()) throw InputError("an event needs a name");
    checkEventCount(model_.eventCount() + 1);
    if (!ids_.emplace(name, model_.eventCount()).second)
        throw InputError("two events are named " + cited(name));
    return model_.events.emplace_back(Event{.name = std::move(name)});
}

EventId EventIndex::findOrAdd(const std::string& name) {
    if (const auto known = find(name)) return *known;
    add(name);
    return model_.eventCount() - 1;
}

LineId LineIndex::findOrAdd(const std::string& name) {
    const auto [line, fresh] = ids_.try_emplace(name, static_cast<LineId>(model_.lines.size()));
    if (line->second == limits::events)
        throw InputError(fmt::format("this model is past the limit of {} lines", limits::events));
    if (fresh) model_.lines.push_back({.name = name});
    return line->second;
}

std::optional<std::uint32_t> colourOf(std::string_view text) {
    if (text.size() != 7 || text[0] != '#') return std::nullopt;
    std::uint32_t colour = 0;
    const char* end = text.data() + text.size();
    return std::from_chars(text.data() + 1, end, colour, 16).ptr == end ? std::optional(colour)
                                                                        : std::nullopt;
}

std::string defaultEventName(EventId event) {
    return 'x' + std::to_string(event + 1);
}

} // namespace headway
