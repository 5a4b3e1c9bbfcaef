#pragma once

#include <string>
#include <string_view>

#include "core/base/task.h"
#include "core/model/model.h"

namespace headway {

/// The tasks of the lessons. Each is marked by working on the model, not by comparing with a stored answer.
enum class Exercise {
    NextStep,        ///< answer: the times after a given step
    ShorterCycle,    ///< shorten arcs, within a budget, to reach a cycle time
    SteadyTimetable, ///< answer: the eigenvector with a given first time
    LongTransient,   ///< change one loop so that settling takes very long
    NoDrift,         ///< add one arc that keeps all events together
    TightestBound,   ///< correct the bound of a spec
};

struct Feedback {
    bool solved = false;
    /// What is right or wrong about the attempt, and a hint, in plain text.
    std::string text;
};

/// `given` is the lesson's model and `attempt` what the student has made of it. Throws GaveUp.
Feedback mark(Exercise exercise, const Model& given, const Model& attempt, std::string_view answer,
              const Task& task = {});

} // namespace headway
