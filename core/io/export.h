#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/task.h"
#include "core/model/model.h"

namespace headway {

enum class ExportFormat { ModelFile, Csv, Dot, Latex, Matlab, Smv, SmtLib };
inline constexpr std::array exportFormats{ExportFormat::ModelFile, ExportFormat::Csv,    ExportFormat::Dot,
                                          ExportFormat::Latex,     ExportFormat::Matlab, ExportFormat::Smv,
                                          ExportFormat::SmtLib};

/// With its dot.
std::string_view extensionOf(ExportFormat format);
/// By the extension, in any case.
std::optional<ExportFormat> exportFormatOf(const std::string& path);

struct Export {
    std::string text;
    /// What the format cannot hold.
    std::vector<std::string> warnings;
};

/// Which of the paper's encodings the files for other checkers use.
struct ExportEncoding {
    /// SMV takes λ off at each step, or else has the times themselves.
    bool looping = true;
    /// SMV looks ahead with monitors, or else with `get_initial`.
    bool monitors = true;
    /// SMT-LIB has variables for step 0 alone, or else for every step.
    bool initialised = true;
};

/// Throws InputError if the model does not suit the format; an error in the specs has its place in
/// Model::specs. Throws GaveUp if `task` ends, or if a solver's format cannot be made.
Export exportModel(const Model& model, ExportFormat format, const Task& task = {},
                   ExportEncoding encoding = {});

/// Turns every arc round, which transposes the matrix.
void reverseArcs(Model& model);

} // namespace headway
