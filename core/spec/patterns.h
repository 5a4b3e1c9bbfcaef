#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/model.h"

namespace headway {

/// A common spec with blanks to fill in. A blank whose label is empty is not used.
struct Pattern {
    std::string_view title;
    /// For the spec that it writes.
    std::string_view name;
    std::string_view purpose;
    std::array<std::string_view, 2> eventLabels;
    std::array<std::string_view, 2> timeLabels;
    std::string_view stepsLabel;
    /// With {a} and {b} for the events, {t} and {u} for the times, and {n} for the steps.
    std::string_view formula;

    /// Whether it speaks of every step, so that the first few may have to be left out.
    bool isInvariant() const { return formula.starts_with('G'); }
};

std::span<const Pattern> patterns();

/// What fills an event's blank: one event, or each of a set in turn.
struct Subject {
    enum class Is { Event, Set, AllEvents };
    Is is = Is::Event;
    std::string name;

    bool operator==(const Subject&) const = default;
};

struct PatternChoices {
    std::array<Subject, 2> subjects;
    std::array<Rational, 2> times;
    Step steps = 1;
    /// Where an invariant begins to apply.
    Step firstStep = 0;
};

/// For each event, the first step at which it has a time; 0 if it never does. Until then it is ε, which
/// breaks most invariants for no reason that the user has in mind.
std::vector<Step> firstTimedSteps(const Model& model, const std::vector<bool>& started);

/// The formula in the spec language. Where a set fills a blank, no event is paired with itself.
std::string formulaOf(const Pattern& pattern, const PatternChoices& choices);

} // namespace headway
