#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/algebra/matrix.h"
#include "core/model/model.h"

/// Entry (i, j) of Aᵏ is the time of event i at step k when j alone starts, at 0. That also gives it a
/// meaning for arcs with any number of trains, without helper states.
namespace headway {

class System;

/// The most events for which dense matrices are worked out; past it, these functions throw GaveUp.
constexpr int denseStudyLimit = 1'000;
/// Likewise for events times arcs, which is the work of one power. A full matrix of 250 events is within it.
constexpr int denseWorkLimit = 16'000'000;
void requireDenseStudy(const System& system);

Matrix powerOf(const std::shared_ptr<const System>& system, Step k, const Task& task = {});

/// The arcs of a heaviest path with k trains, in the order of travel. Nothing if that entry of Aᵏ is ε.
std::optional<std::vector<ArcId>> powerPath(const std::shared_ptr<const System>& system, EventId from,
                                            EventId to, Step k, const Task& task = {});

/// For each entry, the first power from which it repeats with a steady gain.
struct Settling {
    /// from[row][column]; nothing where that lies beyond the powers that were tried.
    std::vector<std::vector<std::optional<Step>>> from;
    /// The largest of them, if all are known.
    std::optional<Step> all;
};

Settling settlingOfPowers(const std::shared_ptr<const System>& system, const Task& task = {});

} // namespace headway
