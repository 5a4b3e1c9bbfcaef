#include "core/io/rail_cells.h"

#include <QString>
#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include "core/io/escape.h"

namespace headway {

std::string tidyName(std::string_view text) {
    return QString::fromStdString(onOneLine(text)).simplified().toStdString();
}

std::optional<Diagnostic> doubtAbout(Encoding encoding, const std::string& file) {
    if (encoding != Encoding::Windows1252) return std::nullopt;
    return Diagnostic{{file}, "this file is read as Windows-1252; if names look wrong, save it as UTF-8"};
}

std::optional<std::uint32_t> parseColour(std::string_view text) {
    if (text.starts_with('#')) text.remove_prefix(1);
    std::uint32_t colour = 0;
    const char* end = text.data() + text.size();
    if (text.size() != 6 || std::from_chars(text.data(), end, colour, 16).ptr != end) return std::nullopt;
    return colour;
}

std::optional<double> parseMeasure(std::string_view text) {
    constexpr std::string_view minus = "−";
    std::string plain(text.starts_with('+') ? text.substr(1) : text);
    if (plain.starts_with(minus)) plain.replace(0, minus.size(), "-");
    std::ranges::replace(plain, ',', '.');
    double value = 0;
    const char* end = plain.data() + plain.size();
    const auto [stop, error] = std::from_chars(plain.data(), end, value);
    if (stop != end || error != std::errc() || !(std::abs(value) < 1e9)) return std::nullopt;
    return value;
}

PositionColumns PositionColumns::in(const DelimitedReader& header, const std::string& prefix) {
    PositionColumns columns{
        header.column({prefix + "lon", prefix + "longitude", prefix + "lng", prefix + "long"}),
        header.column({prefix + "lat", prefix + "latitude"})};
    if (!columns.x && !columns.y)
        columns = {header.column({prefix + "x"}), header.column({prefix + "y"}), false};
    if (columns.x.has_value() != columns.y.has_value()) {
        const std::optional<int> half = columns.x ? columns.x : columns.y;
        throw InputError({header.place(half), fmt::format("{} needs a column for the other coordinate",
                                                          cited(header.cell(half)))});
    }
    return columns;
}

std::optional<Position> PositionColumns::read(const DelimitedReader& row) const {
    if (row.cell(x).empty() && row.cell(y).empty()) return std::nullopt;
    const auto coordinate = [&](std::optional<int> column, const char* angle, double most) {
        const std::optional<double> value = parseMeasure(row.cell(column));
        if (value && (!geographic || std::abs(*value) <= most)) return *value;
        throw InputError({row.place(column), geographic
                                                 ? fmt::format("{} is not a {} in degrees, from -{} to {}",
                                                               cited(row.cell(column)), angle, most, most)
                                                 : cited(row.cell(column)) + " is not a coordinate"});
    };
    return Position{coordinate(x, "longitude", 180), coordinate(y, "latitude", 90)};
}

} // namespace headway
