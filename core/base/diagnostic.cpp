#include "core/base/diagnostic.h"

#include <utility>

namespace headway {

std::string Diagnostic::toString() const {
    std::string where = place.file;
    if (place.line > 0) {
        where += (where.empty() ? "" : ":") + std::to_string(place.line);
        if (place.column > 0) where += ":" + std::to_string(place.column);
    }
    return where.empty() ? cause : where + ": " + cause;
}

InputError::InputError(Diagnostic diagnostic)
    : std::runtime_error(diagnostic.toString()), diagnostic_(std::move(diagnostic)) {}

InputError::InputError(std::string cause) : InputError(Diagnostic{{}, std::move(cause)}) {}

} // namespace headway
