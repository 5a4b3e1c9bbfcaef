#include "core/io/solver_text.h"

#include <fmt/core.h>

#include "core/base/limits.h"
#include "core/base/task.h"

namespace headway {

std::string solverIdentifier(char prefix, int number, std::string_view name) {
    constexpr std::size_t longest = 32;
    std::string identifier = fmt::format("{}{}_", prefix, number);
    for (const char c : name.substr(0, longest)) {
        const bool plain = (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
        if (plain || identifier.back() != '_') identifier += plain ? c : '_';
    }
    if (identifier.back() == '_') identifier.pop_back();
    return identifier;
}

std::string stateIdentifier(const Model& model, int state) {
    if (state >= model.eventCount()) return solverIdentifier('h', state - model.eventCount() + 1, {});
    const std::string& name = model.events[state].name;
    const std::string bare = solverIdentifier('x', state + 1, {});
    return name == bare ? bare : solverIdentifier('x', state + 1, name);
}

std::string commentLine(std::string_view marker, std::string_view text) {
    std::string line = fmt::format("{} ", marker);
    for (const char c : text) {
        // SMV files may go through the C preprocessor, to which a backslash and /* mean something.
        const bool active = static_cast<unsigned char>(c) < ' ' || c == '\x7f' || c == '\\' || c == '/';
        line += active ? ' ' : c;
    }
    return line + '\n';
}

void checkExportSize(std::size_t bytes) {
    if (bytes > static_cast<std::size_t>(limits::fileBytes))
        throw GaveUp(GaveUp::Cause::Limit,
                     fmt::format("the export would pass the limit of {} MiB", limits::fileBytes >> 20));
}

} // namespace headway
