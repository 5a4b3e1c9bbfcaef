#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/algebra/time.h"
#include "core/model/check_settings.h"

namespace headway {

class Matrix;

/// An index into Model::events.
using EventId = int;
/// An index into Model::arcs.
using ArcId = int;
/// An index into Model::lines, or noLine.
using LineId = int;
constexpr LineId noLine = -1;

/// Where an event is drawn; y grows downwards. It decides nothing.
struct Position {
    double x = 0;
    double y = 0;

    bool operator==(const Position&) const = default;
};

/// Keys of a model file that this version does not know, as TOML. They are written back unchanged.
using UnknownKeys = std::string;

struct Event {
    std::string name;
    std::optional<Position> position;
    /// Its time in the timetable, at step 0.
    std::optional<Rational> scheduled;
    /// Events of one station are its platforms, and are drawn together. Empty for none.
    std::string station;
    LineId line = noLine;
    UnknownKeys unknownKeys;

    bool operator==(const Event&) const = default;
};

/// to(k) ≥ from(k − tokens) + time.
struct Arc {
    EventId from = 0;
    EventId to = 0;
    Rational time;
    int tokens = 1;
    LineId line = noLine;
    UnknownKeys unknownKeys;

    bool operator==(const Arc&) const = default;
};

/// A railway line, which gives its events and arcs a colour.
struct Line {
    std::string name;
    /// 0xRRGGBB.
    std::optional<std::uint32_t> colour;
    UnknownKeys unknownKeys;

    bool operator==(const Line&) const = default;
};

/// All that a model file holds. Names are UTF-8, distinct and not empty.
struct Model {
    std::string title;
    std::string unit;
    std::string notes;
    /// The period of the timetable.
    std::optional<Rational> period;
    std::vector<Event> events;
    std::vector<Arc> arcs;
    std::vector<Line> lines;
    /// As typed, even if it does not parse.
    std::string specs;
    CheckSettings settings;
    UnknownKeys unknownKeys;

    int eventCount() const { return static_cast<int>(events.size()); }
    int arcCount() const { return static_cast<int>(arcs.size()); }
    std::vector<std::string> names() const;
    /// A linear search.
    std::optional<EventId> find(std::string_view name) const;

    bool operator==(const Model&) const = default;
};

/// The model of a square matrix, with events x1…xn.
Model modelOf(const Matrix& matrix);

} // namespace headway
