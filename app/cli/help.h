#pragma once

#include "app/cli/command.h"

/// The help and the manual page. Both are written from the table of commands, so neither can fall behind.
namespace headway::cli {

std::string helpOf(const std::vector<Command>& commands);
std::string helpOf(const Command& command);
/// headway-cli(1), in roff.
std::string manualOf(const std::vector<Command>& commands);

} // namespace headway::cli
