#pragma once

#include "core/rail/delay.h"
#include "widgets/chart/figure.h"

namespace headway::ui {

/// Each late departure against the time at which it was due, joined to the one that held it up.
Figure delayFigure(const Model& model, const Timetable& timetable, const DelaySpread& spread);

} // namespace headway::ui
