#pragma once

#include "widgets/graph/frame.h"

namespace headway::ui {

/// Finds room within `area` for as many of a frame's labels as it can, the most important first.
std::vector<Label> placeLabels(const Scene& scene, const Frame& frame, const QRectF& area,
                               const std::vector<QRectF>& reserved);

} // namespace headway::ui
