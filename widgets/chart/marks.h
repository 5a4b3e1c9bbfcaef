#pragma once

#include "widgets/chart/viewport.h"

class QPainter;

/// Series are drawn straight from the figure, not copied into the plotting library, and never with more than
/// a few points for each column of pixels. So a million points cost no more memory and little more time.
namespace headway::ui::charting {

void drawSeries(QPainter& painter, ShownSeries shown, const Viewport& view, const QPalette& palette);
/// A sample of a series, for the legend.
void drawSwatch(QPainter& painter, const Series& series, const QRectF& box, const QPalette& palette);

} // namespace headway::ui::charting
