#include "core/base/diagnostic.h"

#include <algorithm>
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

std::string cited(std::string_view text) {
    std::size_t length = std::min<std::size_t>(text.size(), 60);
    while (length < text.size() && (text[length] & 0xC0) == 0x80) ++length;
    std::string shown(text.substr(0, length));
    const auto isControl = [](unsigned char c) { return c < ' ' || c == 0x7f; };
    std::ranges::replace_if(shown, isControl, ' ');
    return "“" + shown + (length < text.size() ? "…”" : "”");
}

InputError::InputError(Diagnostic diagnostic)
    : std::runtime_error(diagnostic.toString()), diagnostic_(std::move(diagnostic)) {}

InputError::InputError(std::string cause) : InputError(Diagnostic{{}, std::move(cause)}) {}

} // namespace headway
