#include "core/io/delimited.h"

#include <algorithm>
#include <map>
#include <utility>

#include <fmt/core.h>

#include "core/base/limits.h"

namespace headway {

namespace {

/// Enough for the row of a matrix with the most events, a header column and a margin.
constexpr std::size_t mostCells = limits::events + 100;
constexpr std::size_t longestRow = std::size_t{64} << 20;

/// The number of rows that have the most usual number of separators, if that is not none.
int evenRows(std::string_view text, char separator) {
    std::map<int, int> rowsWith;
    int count = 0;
    int rows = 0;
    bool quoted = false;
    char before = '\n';
    for (const char c : text) {
        // An inch sign inside a cell opens no quotation.
        if (c == '"' && (quoted || std::string_view("\n\t,;| \"").find(before) != std::string_view::npos))
            quoted = !quoted;
        if (!quoted && c == separator) ++count;
        if (!quoted && c == '\n' && count > 0) {
            ++rowsWith[std::exchange(count, 0)];
            if (++rows == 200) break;
        }
        before = c;
    }
    if (count > 0) ++rowsWith[count];
    int most = 0;
    for (const auto& [separators, rowCount] : rowsWith) most = std::max(most, rowCount);
    return most;
}

} // namespace

char statedSeparator(std::string_view text) {
    const std::string line = lowered(*TextLines(text.substr(0, 8)));
    return line.size() == 5 && line.starts_with("sep=") && line[4] != '"' ? text[4] : '\0';
}

char findSeparator(std::string_view text) {
    text = text.substr(0, 1 << 20);
    char best = 0;
    int bestRows = 0;
    // The comma loses a tie, because it may be a decimal mark.
    for (const char separator : {'\t', ';', '|', ','}) {
        if (const int rows = evenRows(text, separator); rows > bestRows) {
            best = separator;
            bestRows = rows;
        }
    }
    return best;
}

std::string columnKey(std::string_view name) {
    std::string key = lowered(trimmed(name));
    std::erase_if(key,
                  [](unsigned char c) { return c < 0x80 && (c < 'a' || c > 'z') && (c < '0' || c > '9'); });
    return key;
}

DelimitedReader::DelimitedReader(ByteSource source, std::string fileName, char separator)
    : decoder_(std::move(source), fileName), fileName_(std::move(fileName)), separator_(separator) {
    more();
    if (const char stated = statedSeparator(buffer_)) {
        separator_ = stated;
        at_ = std::min<std::size_t>(6, buffer_.size());
        ++line_;
    }
    if (separator_ == 0) separator_ = findSeparator(buffer_);
    if (separator_ == 0) separator_ = ',';
}

/// Whether there is a character at at_. The row that is being read stays in the buffer.
bool DelimitedReader::more() {
    while (at_ == buffer_.size()) {
        buffer_.erase(0, rowStart_);
        at_ -= std::exchange(rowStart_, 0);
        if (buffer_.size() > longestRow)
            throw InputError(
                {place(), fmt::format("this row is past the limit of {} MiB", longestRow >> 20)});
        if (!decoder_.readInto(buffer_)) return false;
    }
    return true;
}

bool DelimitedReader::endsCell(char c) const {
    return c == separator_ || c == '\n' || (separator_ == ' ' && c == '\t');
}

void DelimitedReader::skipBlanks() {
    while (more() && (buffer_[at_] == ' ' || (buffer_[at_] == '\t' && separator_ != '\t'))) ++at_;
}

void DelimitedReader::readQuoted(std::string& cell) {
    for (++at_; more(); ++at_) {
        if (buffer_[at_] == '"') {
            ++at_;
            if (!more() || buffer_[at_] != '"') return;
        }
        line_ += buffer_[at_] == '\n';
        cell += buffer_[at_];
    }
    throw InputError({place(count_ - 1), "the quote that opens this cell is never closed"});
}

void DelimitedReader::readPlain(std::string& cell) {
    const std::size_t start = at_ - rowStart_;
    while (more() && !endsCell(buffer_[at_])) ++at_;
    cell += trimmed(std::string_view(buffer_).substr(rowStart_ + start, at_ - rowStart_ - start));
}

bool DelimitedReader::nextRow() {
    count_ = 0;
    offsets_.clear();
    rowStart_ = at_;
    if (!more()) return false;
    rowLine_ = line_;
    while (true) {
        skipBlanks();
        if (separator_ == ' ' && count_ > 0 && (!more() || buffer_[at_] == '\n')) break;
        if (count_ == mostCells)
            throw InputError(
                {place(), fmt::format("this row is past the limit of {} cells", limits::events)});
        if (count_ == cells_.size()) cells_.emplace_back();
        std::string& cell = cells_[count_++];
        cell.clear();
        offsets_.push_back(at_ - rowStart_);
        if (more() && buffer_[at_] == '"') readQuoted(cell);
        readPlain(cell);
        if (!more() || buffer_[at_] == '\n') break;
        ++at_;
    }
    if (more()) ++at_;
    ++line_;
    return true;
}

bool DelimitedReader::next() {
    while (nextRow())
        if (!std::ranges::all_of(cells(), &std::string::empty)) return true;
    return false;
}

std::string_view DelimitedReader::cell(std::optional<int> column) const {
    return column && *column >= 0 && *column < std::ssize(cells()) ? cells_[*column] : std::string_view();
}

bool DelimitedReader::isQuoted(int column) const {
    return std::string_view(buffer_).substr(rowStart_ + offsets_[column]).starts_with('"');
}

std::optional<int> DelimitedReader::column(std::initializer_list<std::string_view> names) const {
    for (const std::string_view name : names) {
        const std::string key = columnKey(name);
        std::optional<int> found;
        for (int i = 0; i < std::ssize(cells()); ++i) {
            if (columnKey(cells_[i]) != key) continue;
            if (found) throw InputError({place(i), "two columns are named " + cited(cells_[i])});
            found = i;
        }
        if (found) return found;
    }
    return std::nullopt;
}

Place DelimitedReader::place(std::optional<int> column) const {
    if (!column || *column < 0 || *column >= std::ssize(offsets_)) return {fileName_, rowLine_};
    Place inRow = placeIn(std::string_view(buffer_).substr(rowStart_), offsets_[*column], fileName_);
    inRow.line += rowLine_ - 1;
    return inRow;
}

} // namespace headway
