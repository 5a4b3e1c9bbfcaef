#include "core/io/table_layout.h"

#include <algorithm>
#include <span>

#include <fmt/format.h>

#include "core/io/number_text.h"
#include "core/io/text.h"

namespace headway {

namespace {

using Names = std::vector<std::string>;

/// Whether these count up from 0 or from 1.
bool numbered(const Names& names) {
    const int start = names.front() == "0" ? 0 : 1;
    for (int i = 0; i < std::ssize(names); ++i)
        if (names[i] != std::to_string(start + i)) return false;
    return true;
}

bool sameNames(Names a, Names b) {
    for (Names* names : {&a, &b}) {
        for (std::string& name : *names) name = lowered(canonical(name));
        std::ranges::sort(*names);
    }
    return a == b;
}

/// Of `needed` empty rows or columns, how many to take from before the data. Nothing if that is not clear.
std::optional<int> takenBefore(int needed, int before, int after) {
    if (needed < 0 || needed > before + after) return std::nullopt;
    if (needed == 0 || before == 0) return 0;
    if (after == 0 || needed == before + after) return needed - after;
    return std::nullopt;
}

class LayoutFinder {
public:
    LayoutFinder(const std::vector<RowOutline>& rows, char separator, const MatrixRequest& request)
        : rows_(rows), separator_(separator), request_(request) {
        for (int i = 0; i < std::ssize(rows); ++i)
            if (rows[i].filled() > 0) filled_.push_back(i);
    }

    TableLayout find() && {
        if (rows_.empty() || (filled_.empty() && request_.square))
            throw InputError({{request_.fileName}, "there is nothing in it to read"});
        if (filled_.empty()) {
            takeAll(0, static_cast<int>(rows_.size()));
            return std::move(layout_);
        }
        if (!matchHeaders()) findBody();
        if (top_ > 0) layout_.title = joined(row(0), row(0).first, row(0).last + 1);
        if (end_ < filledCount())
            warn(row(end_), "the text from this line on is not part of the matrix, and is left out");
        return std::move(layout_);
    }

private:
    /// Counting only rows with something in them, as top_, begin_ and end_ do.
    const RowOutline& row(int index) const { return rows_[filled_[index]]; }
    int filledCount() const { return static_cast<int>(filled_.size()); }
    bool spaced() const { return separator_ == ' '; }

    void warn(const RowOutline& where, std::string cause) {
        layout_.warnings.push_back({{request_.fileName, where.line}, std::move(cause)});
    }

    static Names cellsOf(const RowOutline& outline, int from, int to) {
        if (from < 0 || from >= to || to > std::ssize(outline.cells)) return {};
        return {outline.cells.begin() + from, outline.cells.begin() + to};
    }

    std::string joined(const RowOutline& outline, int from, int to) const {
        Names cells = cellsOf(outline, from, to);
        std::erase(cells, "");
        return fmt::format("{}", fmt::join(cells, separator_ == ',' ? ", " : " "));
    }

    /// The cells from `from` on, unless one of them is empty.
    static Names namesIn(const RowOutline& header, int from) {
        const Names names = cellsOf(header, from, header.last + 1);
        return std::ranges::count(names, "") > 0 ? Names() : names;
    }

    Names leads(int from, int to) const {
        Names all;
        for (int i = from; i < to; ++i) all.push_back(row(i).first == row(from).first ? row(i).lead : "");
        return all;
    }

    /// Numbers around an empty corner may be names, or the times of a symmetric matrix.
    bool numbersAreNames(const RowOutline& header, const Names& numbers) {
        if (numbers.size() < 2) return false;
        const std::string wayOut =
            "Write `to\\from` in the empty corner if they are names, or `eps` if they are times";
        if (!numbered(numbers)) {
            warn(header, "the first row and column are read as times. " + wayOut);
            return false;
        }
        if (numbers.front() != "0")
            throw InputError(
                {{request_.fileName, header.line},
                 "it is not clear whether the first row and column number the events. " + wayOut});
        warn(header, "the first row and column are read as the events' numbers. " + wayOut);
        return true;
    }

    bool matchHeader(int index, int firstName) {
        const RowOutline& header = row(index);
        const RowOutline& next = row(index + 1);
        const Names names = namesIn(header, firstName);
        const int count = static_cast<int>(names.size());
        const int end = index + 1 + count;
        if (count == 0 || end > filledCount() || next.size <= next.first + count ||
            !sameNames(names, leads(index + 1, end)))
            return false;
        const bool corner = header.first < firstName;
        if (corner && !header.startsWithWord) return false;
        if (header.words == 0 &&
            !(firstName == next.first ? numbered(names) : numbersAreNames(header, names)))
            return false;

        top_ = index;
        end_ = end;
        // A further row of numbers is no note, so it stays in, to be complained of.
        for (int i = end; i < filledCount(); ++i)
            if (row(i).values > 0 && row(i).words <= 1) end_ = i + 1;
        layout_.rows.assign(filled_.begin() + index + 1, filled_.begin() + end_);
        layout_.labelled = true;
        layout_.firstColumn = next.first + 1;
        useHeader(header, firstName);
        return true;
    }

    void useHeader(const RowOutline& header, int firstName) {
        layout_.columnNames = namesIn(header, firstName);
        layout_.columns = static_cast<int>(layout_.columnNames.size());
        layout_.corner = joined(header, header.first, firstName);
    }

    /// The surest sign of a matrix: a row of names, and below it a column of the same names.
    bool matchHeaders() {
        for (int i = 0; i + 1 < filledCount() && !row(i).cells.empty(); ++i) {
            const RowOutline& next = row(i + 1);
            const int rightAligned = row(i).last + 1 - (next.last - next.first);
            if (matchHeader(i, spaced() ? rightAligned : next.first + 1)) return true;
            // R and pandas leave the corner out.
            if (!spaced() && row(i).first == next.first && matchHeader(i, next.first)) return true;
        }
        return false;
    }

    /// Finds the rows between the titles and the notes.
    void findExtent() {
        int data = 0;
        int named = 0;
        int widest = 0;
        for (int i = 0; i < filledCount(); ++i) {
            if (row(i).values == 0 || row(i).words > (row(i).startsWithWord ? 1 : 0)) continue;
            ++data;
            named += row(i).startsWithWord;
            widest = std::max(widest, row(i).filled());
        }
        layout_.labelled = named * 2 > data;
        const auto isText = [&](const RowOutline& r) {
            if (!r.startsWithWord) return false;
            if (r.values == 0 || (data > 0 && r.words > r.values)) return true;
            return (!layout_.labelled || spaced()) && r.filled() < widest;
        };
        end_ = filledCount();
        while (begin_ < end_ && isText(row(begin_))) ++begin_;
        if (begin_ == end_)
            throw InputError(
                {{request_.fileName, row(0).line},
                 "found no times. Headway reads matrices, edge lists, DOT and its own model files"});
        // An event without incoming arcs has a row with just its name.
        const auto isBareName = [&](const RowOutline& r) {
            return layout_.labelled && r.filled() == 1 && r.size > 1;
        };
        while (end_ - 1 > begin_ && isText(row(end_ - 1)) && !isBareName(row(end_ - 1))) --end_;
        top_ = begin_;
        if (statesSize(row(begin_), end_ - begin_ - 1)) ++begin_;
    }

    /// Programs often write "3" or "3 3" above a matrix.
    bool statesSize(const RowOutline& first, int size) const {
        return request_.square && size > first.size && first.size <= 2 &&
               std::ranges::count(first.cells, std::to_string(size)) == first.size;
    }

    void findBody() {
        findExtent();
        int low = row(begin_).first;
        int high = 0;
        for (int i = begin_; i < end_; ++i) {
            low = std::min(low, row(i).first);
            high = std::max(high, row(i).last);
        }
        const bool headed = findHeader(low, high);
        if (layout_.labelled) {
            layout_.rows.assign(filled_.begin() + begin_, filled_.begin() + end_);
            layout_.firstColumn = low + 1;
            if (!headed)
                layout_.columns =
                    std::clamp(end_ - begin_, high - low, std::max(high - low, row(begin_).size - low - 1));
            return;
        }
        if (!headed) {
            layout_.firstColumn = low;
            layout_.columns = high - low + 1;
        }
        const int from = begin_ > 0 ? filled_[begin_ - 1] + 1 : 0;
        const int to = end_ < filledCount() ? filled_[end_] : static_cast<int>(rows_.size());
        if (request_.square) return takeSquare(from, to, headed);
        if (begin_ == 0 && separator_ != '|') return takeAll(from, to);
        layout_.rows.assign(filled_.begin() + begin_, filled_.begin() + end_);
    }

    /// Takes the last row of text for a header, if it fits the columns from `low` to `high`.
    bool findHeader(int low, int high) {
        int index = begin_ - 1;
        while (layout_.labelled && !spaced() && index > 0 && row(index).filled() == 1) --index;
        if (index < 0 || row(index).words == 0) return false;
        const RowOutline& header = row(index);
        const bool cornerless = header.first == low && header.size == row(begin_).size - 1;
        const bool indexed =
            (cornerless || header.first == low + 1) && header.values == 0 && numbered(leads(begin_, end_));
        const bool labelled = layout_.labelled || indexed;
        const int firstName = labelled && !cornerless ? low + 1 : header.first;
        const int firstColumn = labelled ? low + 1 : header.first;
        const int lastColumn = firstColumn + static_cast<int>(namesIn(header, firstName).size()) - 1;
        if (lastColumn < std::max(high, firstColumn) || firstColumn > low + labelled) return false;
        // Any sentence splits into words.
        if (spaced() && (lastColumn != high || header.values > 0 || row(begin_).emptyLinesBefore > 0))
            return false;
        layout_.labelled = labelled;
        layout_.firstColumn = firstColumn;
        useHeader(header, firstName);
        top_ = index;
        begin_ = index + 1;
        return true;
    }

    /// A pasted block is all of its cells, empty or not.
    void takeAll(int from, int to) {
        layout_.firstColumn = 0;
        layout_.rows.clear();
        for (int i = from; i < to; ++i) {
            layout_.rows.push_back(i);
            layout_.columns = std::max(layout_.columns, rows_[i].size);
        }
    }

    /// Empty rows and columns are margins, unless they are needed to make the matrix square.
    void takeSquare(int from, int to, bool headed) {
        const int first = filled_[begin_];
        const int last = filled_[end_ - 1];
        const int count = end_ - begin_;
        const int width = row(begin_).size;
        const int left = headed ? 0 : layout_.firstColumn;
        const int right = headed ? 0 : std::max(0, width - layout_.firstColumn - layout_.columns);
        layout_.rows.assign(filled_.begin() + begin_, filled_.begin() + end_);
        if (count == layout_.columns) {
            if (headed || to - from != width || width == count || separator_ == '|') return;
            const bool gaps =
                std::ranges::any_of(layout_.rows, [&](int i) { return rows_[i].filled() < count; });
            warn(row(begin_),
                 gaps ? "empty rows and columns are read as events without arcs. Delete them if they are not"
                      : "empty rows and columns are left out. Write eps in them if they are events");
            if (gaps) takeAll(from, to);
            return;
        }
        for (const int height : {last - first + 1, count}) {
            const int size = std::max(height, layout_.columns);
            const auto above = takenBefore(size - height, first - from, to - last - 1);
            const auto before = takenBefore(size - layout_.columns, left, right);
            if (!above || !before) continue;
            layout_.rows.clear();
            for (int i = first - *above; std::ssize(layout_.rows) < size; ++i)
                if (i < first || i > last || height > count || rows_[i].filled() > 0)
                    layout_.rows.push_back(i);
            layout_.firstColumn -= *before;
            layout_.columns = size;
            return;
        }
    }

    const std::vector<RowOutline>& rows_;
    char separator_;
    const MatrixRequest& request_;
    std::vector<int> filled_;
    /// Titles stand before top_, the header from there to begin_, and notes from end_ on.
    int top_ = 0;
    int begin_ = 0;
    int end_ = 0;
    TableLayout layout_;
};

} // namespace

TableLayout findLayout(const std::vector<RowOutline>& rows, char separator, const MatrixRequest& request) {
    return LayoutFinder(rows, separator, request).find();
}

} // namespace headway
