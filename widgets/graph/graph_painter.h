#pragma once

#include "widgets/graph/frame.h"

class QPainter;

namespace headway::ui {

void paintFrame(QPainter& painter, const Scene& scene, const Frame& frame);
/// The line, with its arrowhead and trains.
void paintStroke(QPainter& painter, const Stroke& stroke, const QColor& paper, bool dashed = false);
void paintGlow(QPainter& painter, const Stroke& stroke);
/// Fills everything within `reach` of a site's outline.
void paintSiteShape(QPainter& painter, const Projection& projection, const Site& site, double reach,
                    const QColor& colour);

} // namespace headway::ui
