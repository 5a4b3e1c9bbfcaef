#pragma once

#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/text.h"

namespace headway {

/// Reads CSV and its relatives one row at a time, in constant memory and in any encoding that TextDecoder
/// knows. Cells come without their quotes and without blanks around them. Throws InputError.
class DelimitedReader {
public:
    /// With a `separator` of 0, it is found from the first rows, or from Excel's `sep=;` line. A space stands
    /// for any run of blanks. `fileName` is for messages.
    DelimitedReader(ByteSource source, std::string fileName, char separator = 0);

    /// Moves to the next row that has something in it. False at the end.
    bool next();
    /// Moves to the next row, even if it is empty.
    bool nextRow();

    /// Valid until the next move.
    std::span<const std::string> cells() const { return std::span(cells_).first(count_); }
    /// Empty for a column that is missing, or past the end of a short row.
    std::string_view cell(std::optional<int> column) const;
    bool isQuoted(int column) const;
    /// Taking this row for a header: the column with the earliest of `names` that it has, as columnKey()
    /// compares them. Throws if two columns have that name.
    std::optional<int> column(std::initializer_list<std::string_view> names) const;

    /// The line on which this row begins.
    int line() const { return rowLine_; }
    /// Where a cell begins, or just the line.
    Place place(std::optional<int> column = {}) const;
    char separator() const { return separator_; }
    Encoding encoding() const { return decoder_.encoding(); }

private:
    bool more();
    void skipBlanks();
    void readQuoted(std::string& cell);
    void readPlain(std::string& cell);
    bool endsCell(char c) const;

    TextDecoder decoder_;
    std::string fileName_;
    char separator_;
    std::string buffer_;
    std::size_t at_ = 0;
    std::size_t rowStart_ = 0;
    int line_ = 1;
    int rowLine_ = 0;
    /// Their storage is kept from row to row; the first count_ are this row's.
    std::vector<std::string> cells_;
    /// From rowStart_.
    std::vector<std::size_t> offsets_;
    std::size_t count_ = 0;
};

/// The separator that a first line such as Excel's `sep=;` names, or 0.
char statedSeparator(std::string_view text);
/// The tab, semicolon, bar or comma that splits the first rows of `text` most evenly; 0 if they have none.
char findSeparator(std::string_view text);
/// A column's name in lower case, without blanks and punctuation: `Stop ID` and `stop_id` are both `stopid`.
std::string columnKey(std::string_view name);

} // namespace headway
