#pragma once

#include <string>
#include <vector>

#include "core/base/diagnostic.h"

namespace headway {

/// Where the characters of a string stand in its file, which escapes make irregular.
struct StringPlaces {
    /// From `line` and `column` of the string on, it runs in step with the file from the other two.
    struct Anchor {
        int line = 1;
        int column = 1;
        int fileLine = 0;
        int fileColumn = 0;
    };

    std::string file;
    std::vector<Anchor> anchors;

    Place inFile(const Place& inString) const;
};

} // namespace headway
