#pragma once

#include "core/rail/timetable.h"

namespace headway {

/// One departure that runs late.
struct Lateness {
    /// Periods after the one in which the delay arose.
    Step step = 0;
    EventId event = 0;
    Rational delay;
    /// The arc that passed it on; nothing for the first.
    std::optional<ArcId> cause;
};

/// An event that a delay reaches.
struct Impact {
    EventId event = 0;
    Rational worst;
    /// The arc by which the worst arrives; nothing for the delayed event itself.
    std::optional<ArcId> cause;
};

struct DelaySpread {
    enum class Ending {
        Recovers,
        Lasts,   ///< it has reached a circuit without slack
        Outruns, ///< it dies out, but later than `late` follows it
    };

    /// All of them, however far `late` goes: the delayed event, then the worst hit first.
    std::vector<Impact> hits;
    /// By step, and complete up to step `horizon`.
    std::vector<Lateness> late;
    Step horizon = 0;
    Ending ending = Ending::Recovers;
    /// If it recovers: how long after the delayed event was due the last late event happens.
    Rational settlingTime;
};

/// What follows when `origin` is `delay` late in a timetable that has been running on time, and no event is
/// ever early. Throws InputError if the timetable cannot be run or the delay is not positive.
DelaySpread spreadDelay(const System& system, const Timetable& timetable, EventId origin,
                        const Rational& delay, const Task& task = {});

/// Who is hit and when it is over, in a sentence or two.
std::string describe(const DelaySpread& spread, const Model& model);

} // namespace headway
