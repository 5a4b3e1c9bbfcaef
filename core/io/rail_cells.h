#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/io/delimited.h"
#include "core/model/model.h"

/// Cells that link tables and GTFS feeds both have.
namespace headway {

/// A name on one line, with single spaces, however its cell was wrapped.
std::string tidyName(std::string_view text);

/// A warning if the encoding of `file` was a guess, which may have garbled its names.
std::optional<Diagnostic> doubtAbout(Encoding encoding, const std::string& file);

/// `0098D4` or `#0098D4`; nothing for other text.
std::optional<std::uint32_t> parseColour(std::string_view text);

/// A number that only says where to draw something, with a decimal point or comma; nothing for other text.
std::optional<double> parseMeasure(std::string_view text);

/// The two columns that hold a position.
struct PositionColumns {
    std::optional<int> x;
    std::optional<int> y;
    /// Whether they are longitude and latitude.
    bool geographic = true;

    /// Finds PREFIX_lon and PREFIX_lat, or PREFIX_x and PREFIX_y, in a header. Throws InputError for half a
    /// pair.
    static PositionColumns in(const DelimitedReader& header, const std::string& prefix = {});
    /// Nothing if both cells are empty. Throws InputError.
    std::optional<Position> read(const DelimitedReader& row) const;
};

} // namespace headway
