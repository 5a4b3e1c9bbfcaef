#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/spec/printing.h"
#include "core/study/choice_tree.h"

namespace headway {

class Orbit;

/// Past one of these, regionsOf() gives up.
namespace regionLimits {
constexpr int regions = 10'000;
constexpr int transitions = 1'000'000;
/// The events, and the earlier times that arcs with several trains still wait for.
constexpr int times = 200;
} // namespace regionLimits

/// A closed zone with an interior, on which each event follows one predecessor.
struct Region {
    Choice choice;
    /// None follows from the others. Each is "at least"; a term looks back, with a negative `ahead`, only
    /// where an arc has several trains.
    std::vector<Atom> constraints;
    /// The regions that receive, in one step, a part of this one that has an interior. Ascending. Every state
    /// of this region moves into one of them, so every orbit is a path through the regions.
    std::vector<int> successors;
};

/// The regions cover all states, and overlap only on their boundaries. Throws GaveUp.
std::vector<Region> regionsOf(const System& system, const Task& task = {});

/// Whether the state of `orbit` at step k lies in `region`.
bool contains(const Region& region, const Orbit& orbit, Step k);

/// R1, R2, …
std::string regionName(int index);
/// `a - b >= 3`, as in the spec language; `a(k-1)` is one step back.
std::string constraintText(const Atom& constraint, const Model& model, Notation notation = Notation::Ascii);

} // namespace headway
