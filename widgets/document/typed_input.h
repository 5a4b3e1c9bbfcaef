#pragma once

#include <QString>

#include "core/model/model.h"

/// What people type into the editors. Each throws InputError with a sentence that says what is wrong.
namespace headway::ui {

class Document;

/// A time in any of the ways that files may spell one, ε among them.
Time typedTime(const QString& text);
/// Renames an event, in the specs too, as one undo step.
void renameAsTyped(Document& document, EventId event, const QString& text);

} // namespace headway::ui
