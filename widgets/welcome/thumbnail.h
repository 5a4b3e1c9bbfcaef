#pragma once

#include <QColor>

#include "core/model/model.h"

class QPainter;
class QPalette;
class QRect;

namespace headway::ui {

/// The line's own colour, lightened where it would vanish on a dark base.
QColor colourOfLine(const Model& model, LineId line, const QPalette& palette);
/// The shape of a model's graph, without labels. Events without a position stand on a circle.
void drawThumbnail(QPainter& painter, const QRect& rect, const Model& model, const QPalette& palette);

} // namespace headway::ui
