#pragma once

#include <string>
#include <string_view>

#include "core/spec/formula.h"

/// What the SMV and SMT-LIB exports share. No name of the user's is trusted in either language.
namespace headway {

/// `prefix`, `number` and as much of `name` as is plain ASCII: `x3_Kings_Cross`. The number makes it unique,
/// and keeps it from being a keyword.
std::string solverIdentifier(char prefix, int number, std::string_view name);
/// That of an event, or of a helper state, which follows the events.
std::string stateIdentifier(const Model& model, int state);
/// `text` as a line that starts with `marker`, and that nothing in it can end or continue.
std::string commentLine(std::string_view marker, std::string_view text);
/// Throws GaveUp past the limit on files.
void checkExportSize(std::size_t bytes);

} // namespace headway
