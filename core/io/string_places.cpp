#include "core/io/string_places.h"

#include <algorithm>

namespace headway {

Place StringPlaces::inFile(const Place& inString) const {
    if (anchors.empty() || inString.line <= 0) return {file};
    const auto position = std::pair(inString.line, std::max(inString.column, 1));
    const Anchor& anchor = *std::prev(std::ranges::upper_bound(
        anchors, position, {}, [](const Anchor& a) { return std::pair(a.line, a.column); }));
    const bool shifted = anchor.line == inString.line && inString.column > 0;
    return {file, anchor.fileLine + inString.line - anchor.line,
            inString.column + (shifted ? anchor.fileColumn - anchor.column : 0)};
}

} // namespace headway
