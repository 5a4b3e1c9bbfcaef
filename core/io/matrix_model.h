#pragma once

#include "core/io/matrix_text.h"
#include "core/io/model_file.h"

namespace headway {

/// The model of the square matrix in decoded text, with the names that its headers give. Throws InputError.
LoadedModel readMatrixModel(std::string_view text, const std::string& fileName, const Task& task);

/// Dense text for more events than this would be of no use to anybody.
constexpr int mostMatrixEvents = 2'000;

/// A table with the events' names above and beside it. For a model whose arcs all have one token.
std::string matrixCsvText(const Model& model);
/// The matrix A in MATLAB or LaTeX; with tokens, one matrix for each number of them. Throws InputError if it
/// is too large.
std::string matrixSourceText(const Model& model, MatrixStyle style, const Task& task);

} // namespace headway
