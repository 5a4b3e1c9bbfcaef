#pragma once

#include "widgets/chart/viewport.h"

class QPainter;

namespace headway::ui::charting {

/// The raster and the stripes, which lie under the grid.
void drawBackdrop(QPainter& painter, const Figure& figure, const Viewport& view, const QPalette& palette);
/// The rules and all text inside the plot. Returns where the text stands.
std::vector<QRectF> drawAnnotations(QPainter& painter, const Figure& figure, const Viewport& view,
                                    const QPalette& palette);
void drawHandles(QPainter& painter, const Figure& figure, const Viewport& view, const QPalette& palette);

} // namespace headway::ui::charting
