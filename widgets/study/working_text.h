#pragma once

#include <QString>

#include "core/model/model.h"

class QPalette;

namespace headway {
class Orbit;
}

namespace headway::ui {

class Selection;

/// One event's equation at step k, as a row of an HTML table. Its name links to `event:ID`, and each term to
/// `arc:ID`.
QString workingRow(const Orbit& orbit, EventId event, Step k, const Selection& selection,
                   const QPalette& palette);

} // namespace headway::ui
