#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/io/matrix_readers.h"

namespace headway {

/// What a row of a table looks like, which is all that is kept of it while the matrix is looked for.
struct RowOutline {
    int line = 0;
    /// Its cells, empty ones included.
    int size = 0;
    /// The first and the last column that are not empty.
    int first = -1;
    int last = -1;
    /// Numbers and spellings of ε.
    int values = 0;
    int words = 0;
    bool startsWithWord = false;
    int emptyLinesBefore = 0;
    /// The first cell that is not empty.
    std::string lead;
    /// Only of the first rows, which may be headers.
    std::vector<std::string> cells;

    int filled() const { return values + words; }
};

/// Where the matrix stands in a table.
struct TableLayout {
    /// Indices of its rows, rising.
    std::vector<int> rows;
    int firstColumn = 0;
    int columns = 0;
    /// Whether the column before firstColumn names the rows.
    bool labelled = false;
    std::vector<std::string> columnNames;
    /// What the header row says above the rows' names.
    std::string corner;
    std::string title;
    std::vector<Diagnostic> warnings;
};

/// Throws InputError if there is no matrix, or more than one way to read it.
TableLayout findLayout(const std::vector<RowOutline>& rows, char separator, const MatrixRequest& request);

} // namespace headway
