#pragma once

#include <optional>
#include <vector>

#include "core/algebra/matrix.h"
#include "core/model/model.h"

/// The graph in which each arc has lost λ for each of its trains, so that no circuit is positive. A model
/// without a circuit has no λ, and loses nothing.
namespace headway {

class System;

/// Throws GaveUp past denseStudyLimit.
Matrix normalisedMatrix(const System& system);
/// The arc behind an entry of that matrix.
std::optional<ArcId> normalisedArc(const System& system, EventId from, EventId to);

/// The Kleene star of the normalised matrix. Throws GaveUp past denseStudyLimit.
Matrix normalisedStar(const System& system, const Task& task = {});
/// Of the heaviest paths behind an entry of `star`, one with the fewest arcs. Nothing if the entry is ε.
std::optional<std::vector<ArcId>> starPath(const System& system, const Matrix& star, EventId from,
                                           EventId to);

/// The eigenvectors of the first `most` components of the critical graph, as columns.
Matrix eigenvectorColumns(const System& system, int most, const Task& task = {});

} // namespace headway
