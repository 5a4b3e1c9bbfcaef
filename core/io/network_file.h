#pragma once

#include <string>

#include "core/base/task.h"
#include "core/rail/network.h"

namespace headway {

/// Whether `path` is for readNetwork() rather than readModel(). Reads only the start of a file.
bool isNetworkSource(const std::string& path);

/// Reads a link table or a GTFS feed, which may be given as a zip archive, a folder or a table in that
/// folder. Throws InputError.
Network readNetwork(const std::string& path, const Task& task = {});

} // namespace headway
