#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/diagnostic.h"
#include "core/base/task.h"
#include "core/io/string_places.h"

/// TOML libraries round numbers to 64 bits and hold a whole file as a tree, at a kilobyte for each arc. This
/// reader leaves every value as source text, and visits an array's elements one at a time.
namespace headway {

struct TomlValue {
    enum class Kind {
        Bare, ///< a number, a Boolean or a date
        String,
        Array,
        Table,
        TableArray,
    };

    Kind kind = Kind::Table;
    /// Offsets of the value and of its key.
    std::size_t at = 0;
    std::size_t keyAt = 0;
    /// Empty for tables that are made by headers or dotted keys.
    std::string_view source;
    /// The number of an Array's elements.
    std::int64_t length = 0;
    std::map<std::string, TomlValue, std::less<>> keys;
    /// Whether this table has had a header of its own.
    bool declared = false;
    /// A TableArray at the top keeps only the offsets of its headers; one further in keeps its tables.
    std::vector<std::size_t> headers;
    std::vector<TomlValue> tables;

    /// Removes a key from this table.
    std::optional<TomlValue> take(std::string_view key);
};

/// All members throw InputError.
class TomlReader {
public:
    /// `text` is UTF-8 with '\n' for line ends, and must outlive the reader and its values.
    TomlReader(std::string_view text, std::string fileName, Task task = {});

    /// Fills `root` key by key, so that it holds all that stood before an error.
    void readDocument(TomlValue& root) const;
    /// Visits the elements of an Array or a TableArray.
    void forEach(const TomlValue& array, const std::function<void(TomlValue&)>& visit) const;
    /// What a String says.
    std::string contents(const TomlValue& string, StringPlaces* places = nullptr) const;

    /// A table's keys as TOML again, in their order: `a = 1, b = 2` if `separator` is ", ".
    std::string pairsText(const TomlValue& table, std::string_view separator) const;
    /// The same as a document, with headers for its tables.
    std::string documentText(const TomlValue& root) const;

    Place place(std::size_t offset) const;
    [[noreturn]] void fail(std::size_t offset, std::string cause) const;

private:
    class Parser;
    std::string valueText(const TomlValue& value) const;

    std::string_view text_;
    std::string fileName_;
    Task task_;
};

/// In double quotes, on one line.
std::string tomlString(std::string_view text);
/// Over several lines, as it was typed if TOML allows that.
std::string tomlBlock(std::string_view text);

} // namespace headway
