#pragma once

#include <functional>
#include <span>
#include <string>

#include "core/io/matrix_readers.h"

namespace headway {

/// How the tables that Headway writes begin. Under it a name is a name, even if it looks like code or a
/// header.
constexpr std::string_view ownCorner = "to\\from,";

struct TableRow {
    /// Trimmed.
    std::span<const std::string> cells;
    std::function<Place(int column)> place;
};

/// Visits the rows of a table from its start, for as long as the visitor returns true. A large table is
/// read twice, never held.
using TableRows = std::function<void(const std::function<bool(const TableRow&)>&)>;

/// The rows of delimited text, without comments and rules. `text` must outlive them.
TableRows delimitedRows(std::string_view text, const std::string& fileName, char separator);
/// The separators that `text` may have, likeliest first. A space stands for any run of blanks.
std::string likelySeparators(std::string_view text);
/// "with semicolons and decimal commas"
std::string separatorText(char separator, bool decimalComma);

/// Finds the matrix among a table's titles, headers, margins and notes. Throws InputError.
MatrixBlock readMatrixTable(const TableRows& rows, char separator, const MatrixRequest& request);
/// The same for a table whose rows' names do not come first, or which has columns of remarks. Nothing unless
/// a header names every row, and each other column has no numbers.
std::optional<MatrixBlock> readByNames(const TableRows& rows, char separator, const MatrixRequest& request);

} // namespace headway
