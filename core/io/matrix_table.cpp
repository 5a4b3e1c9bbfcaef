#include "core/io/matrix_table.h"

#include <algorithm>
#include <charconv>

#include <fmt/core.h>

#include "core/base/limits.h"
#include "core/io/delimited.h"
#include "core/io/escape.h"
#include "core/io/model_builder.h"
#include "core/io/number_text.h"
#include "core/io/table_layout.h"

namespace headway {

namespace {

/// A header is looked for among this many rows, while their cells are no more than so many.
constexpr int headerRows = 50;
constexpr std::int64_t headerCells = std::int64_t{3} * limits::events;

bool isComment(const DelimitedReader& reader) {
    const std::string& first = reader.cells().front();
    if (!first.starts_with('#') && !first.starts_with('%') && !first.starts_with("//")) return false;
    if (reader.isQuoted(0) || isEpsilon(first)) return false;
    // "#1" is a fair name for a train.
    return reader.separator() == ' ' || reader.cells().size() == 1 || first.size() == 1 || first[1] == ' ' ||
           first[1] == first[0];
}

/// The line under a header in Markdown and its like.
bool isRule(std::span<const std::string> cells) {
    const auto drawn = [](const std::string& cell) {
        return cell.find_first_not_of("-=+:") == std::string::npos;
    };
    return std::ranges::all_of(cells, drawn) &&
           std::ranges::any_of(cells, [](const std::string& c) { return c.size() > 2; });
}

bool isEmptyLine(const TableRow& row) {
    return row.cells.size() == 1 && row.cells.front().empty();
}

/// numpy.savetxt writes one tenth as 1.000000000000000056e-01, the float that is nearest to it.
std::optional<Rational> shortestOfFloat(const std::string& cell) {
    double number = 0;
    if (cell.size() < 24 || cell.size() > 26) return std::nullopt;
    std::from_chars(cell.data(), cell.data() + cell.size(), number);
    return fmt::format("{:.18e}", number) == cell ? Rational::parse(fmt::format("{}", number)) : std::nullopt;
}

class TableReader {
public:
    TableReader(char separator, const MatrixRequest& request)
        : separator_(separator), request_(request), numbers_(separator) {}

    MatrixBlock read(const TableRows& rows) && {
        rows([this](const TableRow& row) {
            outline(row);
            return true;
        });
        layout_ = findLayout(outlines_, separator_, request_);
        block_.columns = layout_.columns;
        block_.title = layout_.title;
        block_.warnings = layout_.warnings;
        for (const std::string& name : layout_.columnNames)
            block_.columnNames.emplace_back(withoutFormulaGuard(name));
        const std::string corner = columnKey(layout_.corner);
        block_.rowsAreSources = corner == "fromto" || corner == "vonnach" || corner == "sourcetarget";

        auto wanted = layout_.rows.begin();
        int index = 0;
        rows([&](const TableRow& row) {
            if (isEmptyLine(row)) return true;
            if (wanted != layout_.rows.end() && *wanted == index) readRow(row, outlines_[*wanted++]);
            ++index;
            return true;
        });
        if (block_.inSeconds && plainNumber_) block_.warnings.push_back({*plainNumber_, secondsAssumed()});
        block_.description = "a table " + separatorText(separator_, numbers_.hasDecimalComma());
        return std::move(block_);
    }

private:
    void outline(const TableRow& row) {
        if (isEmptyLine(row)) {
            ++emptyLines_;
            return;
        }
        request_.task.poll();
        RowOutline outline{.line = row.place(-1).line,
                           .size = static_cast<int>(row.cells.size()),
                           .emptyLinesBefore = std::exchange(emptyLines_, 0)};
        if (outlines_.size() > limits::events + headerRows)
            throw InputError(
                {row.place(-1), fmt::format("this table is past the limit of {} rows", limits::events)});
        for (int i = 0; i < outline.size; ++i) {
            const std::string& cell = row.cells[i];
            if (cell.empty()) continue;
            const bool word = !isEpsilon(cell) && !looksNumeric(cell);
            ++(word ? outline.words : outline.values);
            outline.last = i;
            if (outline.first < 0) {
                outline.first = i;
                outline.lead = cell;
                outline.startsWithWord = word;
            }
        }
        // Numbers in a title say nothing of how the matrix is written.
        if (outline.words <= 1)
            for (const std::string& cell : row.cells) numbers_.observe(cell);
        if (outline.filled() > 0 && ++rowsKept_ <= headerRows && (cellsKept_ += outline.size) <= headerCells)
            outline.cells.assign(row.cells.begin(), row.cells.end());
        outlines_.push_back(std::move(outline));
    }

    void readRow(const TableRow& row, const RowOutline& outline) {
        request_.task.poll();
        const int first = layout_.firstColumn;
        const int end = first + layout_.columns;
        if (outline.filled() > 0 && (outline.size < end || outline.last >= end))
            throw InputError({row.place(-1), unevenRow(std::max(0, outline.size - first), layout_.columns)});
        // In a single column, an empty cell is an empty line.
        if (!request_.square && end == 1 && layout_.title.empty()) block_.rows += outline.emptyLinesBefore;
        if (layout_.labelled) block_.rowNames.emplace_back(withoutFormulaGuard(row.cells[first - 1]));
        for (int i = first; i < std::min(end, outline.size); ++i) {
            if (row.cells[i].empty()) continue;
            try {
                addEntry(block_, block_.rows, i - first, time(row, i));
            } catch (const InputError& error) {
                throw InputError({row.place(i), error.diagnostic().cause});
            }
        }
        ++block_.rows;
    }

    Time time(const TableRow& row, int column) {
        const std::string& cell = row.cells[column];
        if (cell == "..." || cell == "…" || cell == "⋮") throw InputError(abridged());
        Time value = numbers_.read(cell);
        if (const auto shortest = shortestOfFloat(cell); shortest && *shortest != value.value()) {
            if (!std::exchange(shortened_, true))
                block_.warnings.push_back(
                    {row.place(column), fmt::format("{} is how NumPy writes {}, and is read as that, "
                                                    "like the others of its kind",
                                                    cell, shortest->toDecimal())});
            value = *shortest;
        }
        const bool clock = isClockTime(cell);
        block_.inSeconds |= clock;
        if (!clock && !plainNumber_ && value.value() != 0) plainNumber_ = row.place(column);
        return value;
    }

    char separator_;
    const MatrixRequest& request_;
    NumberReader numbers_;
    std::vector<RowOutline> outlines_;
    int emptyLines_ = 0;
    int rowsKept_ = 0;
    std::int64_t cellsKept_ = 0;
    TableLayout layout_;
    MatrixBlock block_;
    std::optional<Place> plainNumber_;
    bool shortened_ = false;
};

/// The column with the rows' names, and then those that are named like a row.
struct NamedColumns {
    std::vector<int> kept;
    std::vector<Diagnostic> warnings;
};

std::optional<NamedColumns> findNamedColumns(const TableRows& rows, const MatrixRequest& request) {
    std::vector<std::string> header;
    std::unordered_map<std::string, int> columnOf;
    std::vector<bool> numeric;
    std::vector<int> kept;
    bool sound = true;
    const auto named = [&](const std::string& cell) {
        const auto found = looksNumeric(cell) ? columnOf.end() : columnOf.find(lowered(canonical(cell)));
        return found == columnOf.end() ? -1 : found->second;
    };
    rows([&](const TableRow& row) {
        request.task.poll();
        const auto filled = std::ssize(row.cells) - std::ranges::count(row.cells, "");
        if (filled < (header.empty() ? 2 : 1)) return true;
        if (header.empty()) {
            header.assign(row.cells.begin(), row.cells.end());
            numeric.resize(header.size());
            for (int i = 0; i < std::ssize(header); ++i)
                if (!header[i].empty()) columnOf.emplace(lowered(canonical(header[i])), i);
            return true;
        }
        if (kept.empty()) {
            const auto name =
                std::ranges::find_if(row.cells, [&](const auto& cell) { return named(cell) >= 0; });
            kept.push_back(static_cast<int>(name - row.cells.begin()));
        }
        sound = row.cells.size() == header.size() && kept.front() < std::ssize(header) &&
                kept.size() < header.size() && named(row.cells[kept.front()]) >= 0;
        if (!sound) return false;
        kept.push_back(named(row.cells[kept.front()]));
        for (std::size_t i = 0; i < header.size(); ++i) numeric[i] = numeric[i] || looksNumeric(row.cells[i]);
        return true;
    });
    if (!sound || kept.size() < 3) return std::nullopt;

    NamedColumns found{kept};
    std::ranges::sort(kept);
    if (std::ranges::adjacent_find(kept) != kept.end()) return std::nullopt;
    for (int i = 0; i < std::ssize(header); ++i) {
        if (std::ranges::binary_search(kept, i)) continue;
        if (numeric[i]) return std::nullopt;
        if (!header[i].empty())
            found.warnings.push_back({{request.fileName}, "the column " + cited(header[i]) + " is not used"});
    }
    return found;
}

} // namespace

TableRows delimitedRows(std::string_view text, const std::string& fileName, char separator) {
    return [=](const std::function<bool(const TableRow&)>& visit) {
        DelimitedReader reader(memorySource(text), fileName, separator);
        TableRow row{.place = [&](int column) { return reader.place(column); }};
        while (reader.nextRow()) {
            row.cells = reader.cells();
            if (!isComment(reader) && !isRule(row.cells) && !visit(row)) return;
        }
    };
}

std::string likelySeparators(std::string_view text) {
    if (const char stated = statedSeparator(text)) return {stated};
    text = text.substr(0, 1 << 20);
    const char found = findSeparator(text);
    if (found == 0) return " ";
    int lines = 0;
    int split = 0;
    for (const std::string_view line : TextLines(text)) {
        lines += !trimmed(line).empty();
        split += line.find(found) != std::string_view::npos;
    }
    // A comma in a title does not make a table of commas.
    std::string separators = split * 2 >= lines ? std::string{found, ' '} : std::string{' ', found};
    for (const char other : {'\t', ';', ','})
        if (other != found && text.find(other) != std::string_view::npos) separators += other;
    return separators;
}

std::string separatorText(char separator, bool decimalComma) {
    const std::string_view marks = separator == ' '    ? "spaces"
                                   : separator == '\t' ? "tabs"
                                   : separator == ';'  ? "semicolons"
                                   : separator == ','  ? "commas"
                                                       : "bars";
    return fmt::format("with {}{}", marks, decimalComma ? " and decimal commas" : "");
}

MatrixBlock readMatrixTable(const TableRows& rows, char separator, const MatrixRequest& request) {
    return TableReader(separator, request).read(rows);
}

std::optional<MatrixBlock> readByNames(const TableRows& rows, char separator, const MatrixRequest& request) {
    const auto columns = request.square ? findNamedColumns(rows, request) : std::nullopt;
    if (!columns) return std::nullopt;
    const std::vector<int>& kept = columns->kept;
    const auto rearranged = [&](const std::function<bool(const TableRow&)>& visit) {
        std::vector<std::string> cells(kept.size());
        rows([&](const TableRow& row) {
            if (row.cells.size() < kept.size()) return visit(row);
            for (std::size_t i = 0; i < kept.size(); ++i)
                cells[i] = kept[i] < std::ssize(row.cells) ? row.cells[kept[i]] : std::string();
            return visit({cells, [&](int column) { return row.place(column < 0 ? column : kept[column]); }});
        });
    };
    MatrixBlock block = readMatrixTable(rearranged, separator, request);
    if (block.rows != block.columns || block.rows + 1 != std::ssize(kept)) return std::nullopt;
    block.warnings.insert(block.warnings.end(), columns->warnings.begin(), columns->warnings.end());
    return block;
}

} // namespace headway
