#pragma once

#include <complex>
#include <vector>

#include "core/base/task.h"

namespace headway::ui {

/// As a complex number, so that turning is a product.
using Point = std::complex<double>;
/// For each node, its distinct neighbours, itself not among them.
using Neighbours = std::vector<std::vector<int>>;

/// Places a connected graph so that distances on paper follow distances in the graph, with links of about 1.
std::vector<Point> stressLayout(const Neighbours& graph, const Task& task);

} // namespace headway::ui
