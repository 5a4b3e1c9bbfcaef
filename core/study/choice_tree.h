#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/study/open_zone.h"

namespace headway {

class System;

/// A variable plus a constant; ε if the constant is.
struct Affine {
    int variable = 0;
    Time offset;

    bool operator==(const Affine&) const = default;
};

/// For each event, the arc that sets its next time; nothing if that time is ε.
using Choice = std::vector<std::optional<ArcId>>;

/// Splits the states of a system by the arc that each event follows in the next step, one event at a time.
/// Only parts with an interior are kept, and each of those has a leaf below it, so no work is wasted.
class ChoiceTree {
public:
    /// The time of an event, `back` steps before the present one.
    using State = std::function<Affine(EventId event, int back)>;

    /// A leaf: a zone on which one step of the system is affine.
    struct Cell {
        Choice choice;
        /// Each event's next time.
        std::vector<Affine> next;
        std::vector<Gap> gaps;
        OpenZone zone;
    };

    /// Throws GaveUp past `mostCells`. It recurses once for each event.
    ChoiceTree(const System& system, int variables, const State& state, int mostCells, const Task& task);

    int cellCount() const { return static_cast<int>(leaves_.size()); }
    Cell cell(int index) const;

    /// The cells whose closure receives a part of `zone` that has an interior, when each variable v takes the
    /// value image[v]. Ascending. `zone` is left as it was.
    std::vector<int> cellsReached(OpenZone& zone, const std::vector<Affine>& image) const;

private:
    struct Branch {
        int parent = -1;
        std::optional<ArcId> arc;
        Affine value;
        /// What makes `arc` win.
        std::vector<Gap> gaps;
        std::vector<int> children;
        int cell = -1;
    };
    struct Growth;

    std::vector<Branch> contenders(EventId event, const Growth& growth) const;
    void grow(int parent, int depth, Growth& growth);
    void collect(int branch, OpenZone& zone, const std::vector<Affine>& image, std::vector<int>& cells) const;

    const System& system_;
    int variables_;
    std::vector<Branch> branches_;
    std::vector<int> leaves_;
};

} // namespace headway
