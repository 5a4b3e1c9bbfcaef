#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/base/diagnostic.h"
#include "core/model/model.h"

namespace headway {

/// An index into Network::stations.
using StationId = int;

struct Station {
    /// Two stations may share one.
    std::string name;
    /// Longitude and latitude in degrees on a geographic network, else a place on the drawing.
    std::optional<Position> position;
};

/// A train's run from one station to the next, with its stop there.
struct Link {
    /// The same for all links that lead the same way along the line: "Northbound".
    std::string direction;
    StationId from = 0;
    StationId to = 0;
    Rational time;
};

struct RailLine {
    std::string name;
    /// 0xRRGGBB.
    std::optional<std::uint32_t> colour;
    std::vector<Link> links;

    /// What runs on it, where the source says: "Metro", "Bus".
    std::string mode;
    std::string description;
    /// Other names by which it can be chosen, such as a feed's route ids.
    std::vector<std::string> aliases;
    /// Whether it is imported unless the user chooses.
    bool suggested = true;
    /// What whoever imports this line should know.
    std::vector<Diagnostic> warnings;

    /// In the order in which the links first touch them.
    std::vector<StationId> stations() const;
};

/// A railway as a planner thinks of it.
struct Network {
    std::string title;
    /// Where the figures come from.
    std::string notes;
    std::vector<Station> stations;
    std::vector<RailLine> lines;
    bool geographic = false;
    /// About the source as a whole.
    std::vector<Diagnostic> warnings;

    std::vector<LineId> suggestedLines() const;
    /// The line with this name or alias, in any case. Throws InputError, which lists the choices.
    LineId lineNamed(const std::string& name) const;
    /// The chosen lines with their stations, and with their warnings added to the network's.
    Network only(std::span<const LineId> chosen) const;
};

} // namespace headway
