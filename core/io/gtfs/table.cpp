#include "core/io/gtfs/table.h"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "core/io/gtfs/feed.h"

namespace headway::gtfs {
namespace {

constexpr int mostTitleRows = 10;

std::optional<std::int64_t> parseWhole(std::string_view text) {
    std::int64_t value = 0;
    const char* end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value);
    return stop == end && error == std::errc() && !text.starts_with('-') ? std::optional(value)
                                                                         : std::nullopt;
}

ByteSource counting(ByteSource source, std::int64_t& bytes) {
    return [source = std::move(source), &bytes] {
        const std::string_view piece = source();
        bytes += std::ssize(piece);
        return piece;
    };
}

} // namespace

Table::Table(const Archive& archive, const std::string& name, std::string_view key, Task task)
    : name_(name),
      size_(archive.sizeOf(name)),
      task_(std::move(task)),
      row_(counting(archive.open(name), bytesRead_), archive.nameOf(name)) {
    for (int title = 0; !row_.column({key}); ++title)
        if (title > mostTitleRows || !row_.next())
            throw InputError(
                {{archive.nameOf(name), 1}, fmt::format("there is no header with the column {}", key)});
    width_ = row_.cells().size();
}

Table::Field Table::required(std::string_view name) const {
    const Field field = optional(name);
    if (!field.column) throw InputError({row_.place(), fmt::format("the header has no column {}", name)});
    return field;
}

bool Table::next() {
    if (rows_ % 1024 == 0) task_.poll();
    if (rows_++ % 65'536 == 0)
        task_.report("Reading " + name_,
                     static_cast<double>(bytesRead_) / static_cast<double>(std::max(size_, bytesRead_ + 1)));
    if (!row_.next()) return false;
    for (auto extra = static_cast<int>(width_); extra < std::ssize(row_.cells()); ++extra)
        if (!row_.cell(extra).empty())
            throw InputError({row_.place(extra),
                              "this row has more cells than the header; a cell with a comma needs quotes"});
    return true;
}

void Table::fail(const Field& field, const std::string& cause) const {
    throw InputError({row_.place(field.column),
                      text(field).empty() ? fmt::format("{} is empty", field.name)
                                          : fmt::format("{} {} {}", field.name, cited(text(field)), cause)});
}

std::string_view Table::id(const Field& field) const {
    if (text(field).empty()) fail(field, {});
    return text(field);
}

std::int64_t Table::whole(const Field& field, std::int64_t least, std::int64_t most) const {
    std::string_view digits = text(field);
    // What a data frame makes of a column with gaps.
    if (digits.ends_with(".0")) digits.remove_suffix(2);
    const std::optional<std::int64_t> value = parseWhole(digits);
    if (!value || *value < least || *value > most)
        fail(field, fmt::format("is not a whole number from {} to {}", least, most));
    return *value;
}

int Table::time(const Field& field) const {
    constexpr int mostHours = 99'999;
    const std::string_view cell = text(field);
    if (cell.empty()) return none;
    if (const std::size_t colon = cell.find(':');
        colon != std::string_view::npos && cell.size() == colon + 6 && cell[colon + 3] == ':') {
        const auto hours = parseWhole(cell.substr(0, colon));
        const auto minutes = parseWhole(cell.substr(colon + 1, 2));
        const auto seconds = parseWhole(cell.substr(colon + 4));
        if (hours && minutes && seconds && *hours <= mostHours && *minutes < 60 && *seconds < 60)
            return static_cast<int>((*hours * 60 + *minutes) * 60 + *seconds);
    }
    fail(field, "is not a time such as 08:05:00");
}

void Ids::define(const Table& table, const Table::Field& field) {
    if (!numbers_.try_emplace(std::string(table.id(field)), static_cast<int>(numbers_.size())).second)
        table.fail(field, "is used twice");
}

int Ids::resolve(const Table& table, const Table::Field& field) const {
    const std::optional<int> number = find(table.text(field));
    if (!number) table.fail(field, "is not in " + table_);
    return *number;
}

std::optional<int> Ids::find(std::string_view id) const {
    const auto at = numbers_.find(id);
    return at == numbers_.end() ? std::nullopt : std::optional(at->second);
}

} // namespace headway::gtfs
