#pragma once

#include <variant>

#include "app/cli/command.h"

namespace headway::cli {

struct Request {
    const Command* command = nullptr;
    Invocation::Values values;
};

bool isPositional(const Option& option);
/// The command's own, and those that all commands take.
std::vector<Option> optionsOf(const Command& command);

/// What the arguments ask for, or the exit status if they have been answered: by the help, the version or a
/// message about their use.
std::variant<Request, Exit> readArguments(int count, char** arguments, const std::vector<Command>& commands);

} // namespace headway::cli
