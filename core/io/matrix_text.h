#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/algebra/matrix.h"
#include "core/algebra/sparse_matrix.h"
#include "core/base/diagnostic.h"

namespace headway {

/// A rectangle of times, as it stood in some text.
struct MatrixBlock {
    using Entry = SparseMatrix::Entry;

    int rows = 0;
    int columns = 0;
    /// Those that are not ε, row by row.
    std::vector<Entry> entries;
    /// From a header column and a header row; empty without one.
    std::vector<std::string> rowNames;
    std::vector<std::string> columnNames;
    std::string title;
    /// Whether its corner says `from\to`, which is the other way round from Headway's matrices.
    bool rowsAreSources = false;
    /// Whether times such as 0:02:30 were turned into seconds.
    bool inSeconds = false;
    /// What the text was taken for: "a table with semicolons and decimal commas".
    std::string description;
    std::vector<Diagnostic> warnings;

    /// Throws GaveUp if it is too large.
    Matrix dense() const;
};

/// Reads a block of any shape, as it is pasted from a spreadsheet, MATLAB, Octave, Scilab, NumPy, Julia, R or
/// LaTeX. `text` is UTF-8. Throws InputError.
MatrixBlock readMatrixText(std::string_view text, const std::string& fileName = {}, const Task& task = {});
/// Reads the `matrix` of a model file: one row a line, and nothing else.
MatrixBlock readMatrixRows(std::string_view text, const Task& task = {});

enum class MatrixStyle {
    Text, ///< tabs between the cells and `eps` for ε, for a spreadsheet
    Matlab,
    Latex,
};
std::string formatMatrix(const Matrix& matrix, MatrixStyle style);
/// One entry. In LaTeX, for maths mode.
std::string formatTime(const Time& time, MatrixStyle style);

} // namespace headway
