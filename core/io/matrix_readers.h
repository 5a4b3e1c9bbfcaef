#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/matrix_text.h"

/// One reader for each way to write a matrix. Each gives nothing if the text is not of its kind, and throws
/// InputError if it is but cannot be read.
namespace headway {

struct MatrixRequest {
    std::string fileName;
    Task task;
    /// A model needs a square matrix, which tells empty cells from margins. A pasted block has any shape.
    bool square = false;
};

/// Tries them all.
MatrixBlock readMatrix(std::string_view text, const MatrixRequest& request);

std::optional<MatrixBlock> readLatexMatrix(std::string_view text, const MatrixRequest& request);
/// MATLAB, Octave, Scilab, Python, Julia, R and Mathematica, and what NumPy prints.
std::optional<MatrixBlock> readSourceMatrix(std::string_view text, const MatrixRequest& request);
/// What MATLAB, Octave, Scilab, Julia and R print.
std::optional<MatrixBlock> readPrintedMatrix(std::string_view text, const MatrixRequest& request);

/// One of several matrices in a text, or the reason why it cannot be read.
struct NamedMatrix {
    std::string name;
    std::size_t offset = 0;
    MatrixBlock block;
    /// Its place is found only if it is reported.
    std::string fault;
    std::size_t faultOffset = 0;
};

/// Throws InputError if there are absurdly many.
void addMatrix(std::vector<NamedMatrix>& found, NamedMatrix matrix);
/// The only one, or the one named A, or the only square one. Throws InputError.
MatrixBlock chooseMatrix(std::vector<NamedMatrix> found, std::string_view text, const MatrixRequest& request);

/// Adds an entry unless it is ε. Throws InputError, without a place, past the limit on arcs.
void addEntry(MatrixBlock& block, int row, int column, const Time& time);
/// Puts the entries row by row again.
void sortEntries(MatrixBlock& block);
void transpose(MatrixBlock& block);
/// The cause to give for a row of the wrong length.
std::string unevenRow(int length, int expected);
/// The cause to give where a program has printed dots in place of entries.
std::string abridged();

} // namespace headway
