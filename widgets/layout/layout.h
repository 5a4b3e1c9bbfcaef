#pragma once

#include <span>
#include <vector>

#include "core/base/task.h"
#include "core/model/model.h"

/// Automatic layout. The same input always gives the same picture. Any thread may call these, and a large
/// graph takes seconds, so use a Job. They throw GaveUp once the task has ended.
namespace headway::ui {

/// The distances between centres at which the graph looks its best.
namespace spacing {
constexpr double events = 160;
constexpr double stations = 120;
constexpr double platforms = 28;
} // namespace spacing

struct Link {
    int from = 0;
    int to = 0;
};

/// Places the nodes 0…count − 1 of any graph, neighbours about `distance` apart, wider than it is tall.
std::vector<Position> layOutGraph(int count, std::span<const Link> links, double distance,
                                  const Task& task = {});

/// A new position for every event, with the platforms of a station side by side.
std::vector<Position> layOut(const Model& model, const Task& task = {});

/// A position for every event: its own, or else one beside the events that have theirs.
std::vector<Position> completePositions(const Model& model, const Task& task = {});

void setPositions(Model& model, std::span<const Position> positions);

/// For each event, the number of its station, counted in order of appearance. An event without a station
/// has a number to itself.
std::vector<int> stationNumbers(const Model& model);

} // namespace headway::ui
