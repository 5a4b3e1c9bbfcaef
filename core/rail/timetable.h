#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/base/task.h"
#include "core/model/model.h"

namespace headway {

class System;

/// Event i is due at times[i] + k · period.
struct Timetable {
    Rational period;
    std::vector<Rational> times;

    bool operator==(const Timetable&) const = default;
};

/// Whether the model has a period or any scheduled time.
bool hasTimetable(const Model& model);
/// Throws InputError, which says what is missing.
Timetable timetableOf(const Model& model);
void setTimetable(Model& model, const Timetable& timetable);

/// A timetable that can be run: an eigenvector, with the events that it leaves out placed early
/// enough, and in whole numbers if the period and the arcs' times are. The period is the cycle time unless
/// one is given. Throws InputError if it is not positive, or shorter than the cycle time.
Timetable deriveTimetable(const System& system, const std::optional<Rational>& period = {},
                          const Task& task = {});

enum class Stability {
    Stable,   ///< the period is longer than the cycle time, so every delay dies out
    Critical, ///< they are equal, so a delay on the bottleneck stays
    Unstable, ///< no timetable has so short a period
};
std::string_view nameOf(Stability stability);

struct Assessment {
    /// For each arc, the time that the timetable allows for it less the time that it takes.
    std::vector<Rational> slacks;
    /// The arcs with negative slack, worst first.
    std::vector<ArcId> shortArcs;
    Stability stability = Stability::Stable;
    /// The period less the cycle time. Nothing without a circuit, where there is no bound.
    std::optional<Rational> margin;
    /// How much all arcs may grow at once before no timetable has this period; likewise.
    std::optional<Rational> marginPerArc;

    bool canBeRun() const { return shortArcs.empty(); }
};

Assessment assess(const System& system, const Timetable& timetable, const Task& task = {});
/// Whether it can be run and how stable it is, in a sentence or two.
std::string describe(const Assessment& assessment, const System& system);

/// For each event, the longest delay of `origin` that never reaches it; for `origin`, that never comes back.
/// Nothing where no delay does. Throws InputError if the timetable cannot be run.
std::vector<std::optional<Rational>> recoveryTimes(const System& system, const Timetable& timetable,
                                                   EventId origin, const Task& task = {});

/// The slack of each arc. Throws InputError if the timetable cannot be run.
std::vector<Rational> runnableSlacks(const Model& model, const Timetable& timetable);

} // namespace headway
