#pragma once

#include "widgets/layout/stress.h"

/// The only calls of igraph. It keeps global state and is built without thread safety, so they take turns.
namespace headway::ui {

/// Classical multidimensional scaling of a symmetric table of distances between three or more points.
std::vector<Point> scaleToPlane(const std::vector<std::vector<int>>& distances, const Task& task);

/// Improves `points` by Kamada and Kawai's springs. Quadratic in time and memory.
void relaxSprings(const Neighbours& graph, std::vector<Point>& points, const Task& task);

} // namespace headway::ui
