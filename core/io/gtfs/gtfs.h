#pragma once

#include <cstdint>
#include <string>

#include "core/base/task.h"
#include "core/rail/network.h"

namespace headway::gtfs {

/// Of the tables that are read, unpacked. A larger feed is refused before any of it is.
constexpr std::int64_t mostBytes = std::int64_t{1} << 30;
constexpr std::int64_t mostStopTimes = 20'000'000;

/// A line for each route of the zip archive or folder at `path`, from its usual stopping pattern each way.
/// Those on rails are suggested. Throws InputError.
Network readNetwork(const std::string& path, const Task& task = {});

} // namespace headway::gtfs
