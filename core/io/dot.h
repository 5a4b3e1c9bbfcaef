#pragma once

#include "core/io/model_file.h"

namespace headway {

/// Whether decoded text begins as a graph in Graphviz's language.
bool isDot(std::string_view text);
/// Throws InputError.
LoadedModel readDot(std::string_view text, const std::string& fileName, const Task& task);
std::string dotText(const Model& model);

} // namespace headway
