#pragma once

#include <QPoint>
#include <QString>
#include <functional>

#include "core/io/matrix_text.h"
#include "core/model/model.h"

namespace headway::ui {

/// What an edit did beyond what the matrix shows, which the user must be told.
struct SideEffects {
    /// Parallel arcs that went with the arc shown.
    int removed = 0;
    /// Cells where a parallel arc is now the longest.
    int overtaken = 0;

    /// Empty if there were none.
    QString report() const;
};

/// In the layer of `tokens`, writes `entries` and makes ε of all other cells that `covers(row, column)`. Of
/// parallel arcs, only the longest takes a new time.
SideEffects writeCells(Model& model, int tokens, const std::function<bool(int, int)>& covers,
                       const std::vector<MatrixBlock::Entry>& entries);

/// Puts a block where its headers say, if they name the model's events, and else with its first cell at
/// `corner`, adding events where it reaches past the last. Throws InputError.
SideEffects pasteBlock(Model& model, int tokens, QPoint corner, MatrixBlock block);

} // namespace headway::ui
