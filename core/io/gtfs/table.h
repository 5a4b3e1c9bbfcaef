#pragma once

#include <unordered_map>

#include "core/io/delimited.h"
#include "core/io/gtfs/archive.h"

namespace headway::gtfs {

/// One table of a feed, row by row, with its fields' types. Whatever throws here gives the place.
class Table {
public:
    struct Field {
        std::string_view name;
        std::optional<int> column;
    };

    /// Reads up to the header, which is the first row with the field `key`.
    Table(const Archive& archive, const std::string& name, std::string_view key, Task task);

    /// These two are asked before the first row is read.
    Field required(std::string_view name) const;
    Field optional(std::string_view name) const { return {name, row_.column({name})}; }

    bool next();
    const DelimitedReader& row() const { return row_; }
    [[noreturn]] void fail(const Field& field, const std::string& cause) const;

    std::string_view text(const Field& field) const { return row_.cell(field.column); }
    /// Not empty.
    std::string_view id(const Field& field) const;
    std::int64_t whole(const Field& field, std::int64_t least, std::int64_t most) const;
    /// H:MM:SS in seconds, with any number of hours; `none` if the cell is empty.
    int time(const Field& field) const;

private:
    std::string name_;
    std::int64_t size_;
    std::int64_t bytesRead_ = 0;
    Task task_;
    DelimitedReader row_;
    std::size_t width_ = 0;
    std::int64_t rows_ = 0;
};

/// The ids that a table defines, numbered in order.
class Ids {
public:
    explicit Ids(std::string table) : table_(std::move(table)) {}

    void define(const Table& table, const Table::Field& field);
    /// The number of the id in that field.
    int resolve(const Table& table, const Table::Field& field) const;
    std::optional<int> find(std::string_view id) const;

private:
    struct Hash : std::hash<std::string_view> {
        using is_transparent = void;
    };

    std::string table_;
    std::unordered_map<std::string, int, Hash, std::equal_to<>> numbers_;
};

} // namespace headway::gtfs
