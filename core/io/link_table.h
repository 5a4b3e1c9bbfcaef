#pragma once

#include <string>
#include <string_view>

#include "core/base/task.h"
#include "core/rail/network.h"

namespace headway {

/// Reads a table with the columns line, direction, from, to and seconds, and perhaps coordinates and a
/// colour. `fileName` is for messages, and names the line if no column does. Throws InputError.
Network parseLinkTable(std::string_view bytes, const std::string& fileName, const Task& task = {});
Network readLinkTable(const std::string& path, const Task& task = {});

/// Whether the file has the header of a link table, rather than that of a plain edge list. Reads only its
/// start.
bool isLinkTable(const std::string& path);

/// Places the network's stations by a table with the columns station, lat and lon (or x and y). Throws
/// InputError.
void readStationTable(Network& network, const std::string& path, const Task& task = {});

} // namespace headway
