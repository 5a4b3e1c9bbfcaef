#pragma once

#include <QStringList>

#include "widgets/specs/spec_text.h"

namespace headway::ui {

/// What could stand in place of the text from position `begin` to the cursor, quoted as needed.
struct Completions {
    int begin = 0;
    QStringList texts;
};

enum class Prompting {
    Typing, ///< quiet while the word is very short, or whole already
    Asked,
};

Completions completionsAt(const SpecText& text, int position, const QStringList& events, Prompting prompting);

} // namespace headway::ui
