#pragma once

#include <optional>

#include "core/io/model_file.h"

namespace headway {

/// Reads decoded text with one arc a row: from, to, time, and perhaps tokens. Nothing if it is another kind
/// of table. Throws InputError, also for a link table or a GTFS table, which are for `import`.
std::optional<LoadedModel> readEdgeList(std::string_view text, const std::string& fileName, const Task& task);
std::string edgeListText(const Model& model);

} // namespace headway
