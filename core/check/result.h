#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/base/task.h"
#include "core/model/check_settings.h"

namespace headway {

enum class Verdict { Holds, Fails, Unknown };

/// The step of an engine that settled a verdict.
enum class DecidedBy { Nothing, Folding, Simulation, Solver };

std::string_view nameOf(Verdict verdict);
std::string_view nameOf(DecidedBy step);

/// A start in the initial set on which the spec has been replayed and seen to fail.
struct Counterexample {
    Vector initial;
    /// That orbit's smallest transient and cyclicity; nothing if it drifts.
    std::optional<Lasso> lasso;
    /// What goes wrong, in a sentence with the events' names.
    std::string explanation;
    /// The step that is blamed.
    Step step = 0;
};

struct CheckResult {
    Verdict verdict = Verdict::Unknown;
    CheckEngine engine = CheckEngine::Auto;
    DecidedBy decidedBy = DecidedBy::Nothing;
    Seconds seconds{};
    /// If unknown: why, and what may help.
    std::string reason;
    std::optional<GaveUp::Cause> cause;
    /// If it fails.
    std::optional<Counterexample> counterexample;
};

} // namespace headway
