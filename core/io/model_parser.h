#pragma once

#include "core/io/model_file.h"

namespace headway {

/// The newest format of model files that this version reads, and the one that it writes.
constexpr int modelFormat = 1;

/// parseModelFile() for text that has been decoded.
LoadedModel parseModelText(std::string_view text, const std::string& fileName, const Task& task);

} // namespace headway
