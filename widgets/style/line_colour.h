#pragma once

#include <QColor>

#include "core/model/model.h"

class QPalette;

namespace headway::ui {

/// A line's own colour, changed no more than it takes to be seen: black and navy vanish on a dark base.
QColor lineColour(const Model& model, LineId line, const QPalette& palette);

} // namespace headway::ui
