#pragma once

#include <QString>
#include <span>

#include "core/study/exercise.h"

namespace headway::ui {

struct Lesson {
    /// Its text is :/lessons/NAME.md and its model :/lessons/NAME.toml.
    const char* name;
    Exercise exercise;
    /// What to type, if the task asks for an answer; else null.
    const char* prompt;
    /// The id of the plot that it opens with.
    const char* plot;

    QString page() const;
    /// The first line of its text.
    QString title() const;
    Model model() const;
};

std::span<const Lesson> lessons();

} // namespace headway::ui
