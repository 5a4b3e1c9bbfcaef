#pragma once

#include <string>

#include "core/check/explain/blame.h"
#include "core/check/explain/cause.h"

namespace headway {

/// An atom at a step.
struct Citation {
    NodeId node = 0;
    Step step = 0;

    bool operator==(const Citation&) const = default;
};

/// Why a formula fails on an orbit.
struct Explanation {
    /// What goes wrong, and when.
    std::string sentence;
    /// Which arcs set the times of the first citation; may be empty.
    std::string because;
    /// Where it goes wrong. For an invariant, the first step that breaks it.
    Step step = 0;
    /// The atoms whose values the sentence gives, the offending one first.
    std::vector<Citation> citations;

    std::string text() const { return because.empty() ? sentence : sentence + ' ' + because; }
};

/// The verdict of `run` must be False.
Explanation explain(const Run& run, const Blame& blame);
/// Explanation::step alone.
Step blamedStep(const Run& run, const Blame& blame);

} // namespace headway
