#include "core/io/matrix_text.h"

#include <algorithm>
#include <unordered_set>

#include <fmt/core.h>

#include "core/io/matrix_table.h"
#include "core/io/model_builder.h"
#include "core/io/number_text.h"
#include "core/io/text.h"

namespace headway {

namespace {

void checkShape(const MatrixBlock& block, const MatrixRequest& request) {
    if (!request.square || block.rows == block.columns) return;
    if (!block.rowNames.empty() && !block.columnNames.empty()) {
        const bool tall = block.rows > block.columns;
        const auto& fewer = tall ? block.columnNames : block.rowNames;
        const std::unordered_set<std::string> known(fewer.begin(), fewer.end());
        for (const std::string& name : tall ? block.rowNames : block.columnNames)
            if (!known.contains(name))
                throw InputError(
                    {{request.fileName},
                     fmt::format("the {} {} has no {} of that name. Add one, or delete it",
                                 tall ? "row" : "column", cited(name), tall ? "column" : "row")});
    }
    throw InputError(
        {{request.fileName},
         fmt::format(
             "a model needs a square matrix, but this has {} row{} and {} column{}{}", block.rows,
             block.rows == 1 ? "" : "s", block.columns, block.columns == 1 ? "" : "s",
             block.columns == 3 ? ". If it is a list of arcs, put the header from,to,time above it" : "")});
}

/// Rows that end in semicolons, as between MATLAB's brackets.
std::optional<MatrixBlock> readUnbracketed(std::string_view text, const MatrixRequest& request) {
    if (text.size() > 1 << 24 || text.find(';') == std::string_view::npos) return std::nullopt;
    // In a table with semicolons, a comma is a decimal mark.
    const bool oneLine = trimmed(text).find('\n') == std::string_view::npos;
    for (const std::string_view line : TextLines(text))
        if (!oneLine && line.find(';') < trimmed(line).size() - 1 && line.find(',') != std::string_view::npos)
            return std::nullopt;
    return readSourceMatrix('[' + std::string(text) + "\n]", request);
}

/// If the likeliest separator makes no sense of the text, another may: "2,5 3,5" has no commas between cells.
MatrixBlock readTable(std::string_view text, const MatrixRequest& request) {
    const std::string separators = likelySeparators(text);
    const auto read = [&](char separator) {
        return readMatrixTable(delimitedRows(text, request.fileName, separator), separator, request);
    };
    try {
        MatrixBlock block = read(separators.front());
        checkShape(block, request);
        return block;
    } catch (const InputError& error) {
        if (error.diagnostic().cause.find("limit") != std::string::npos) throw;
        if (auto block = readByNames(delimitedRows(text, request.fileName, separators.front()),
                                     separators.front(), request))
            return std::move(*block);
        for (const char separator : separators.substr(1) + '[') {
            try {
                auto block = separator == '[' ? readUnbracketed(text, request) : read(separator);
                if (!block || block->columns < 2 || !block->rowNames.empty() != !block->columnNames.empty())
                    continue;
                checkShape(*block, request);
                if (separators.front() == '\t')
                    block->warnings.push_back(
                        {{request.fileName},
                         "the tabs do not line up, so they are read as spaces, not as empty cells"});
                return std::move(*block);
            } catch (const InputError&) {
                // The first reading's complaint is the one to show.
            }
        }
        throw;
    }
}

} // namespace

Matrix MatrixBlock::dense() const {
    Matrix matrix(rows, columns);
    for (const Entry& entry : entries) matrix(entry.row, entry.column) = entry.value;
    return matrix;
}

void addEntry(MatrixBlock& block, int row, int column, const Time& time) {
    checkEventCount(std::max(row, column) + 1);
    if (!time.isFinite()) return;
    checkArcCount(std::ssize(block.entries) + 1);
    block.entries.push_back({row, column, time.value()});
}

void sortEntries(MatrixBlock& block) {
    std::ranges::sort(block.entries, {},
                      [](const MatrixBlock::Entry& e) { return std::pair(e.row, e.column); });
}

void transpose(MatrixBlock& block) {
    std::swap(block.rows, block.columns);
    std::swap(block.rowNames, block.columnNames);
    for (MatrixBlock::Entry& entry : block.entries) std::swap(entry.row, entry.column);
    sortEntries(block);
}

std::string unevenRow(int length, int expected) {
    return fmt::format("this row has {} entr{} where {} {} expected. Write eps where there is no arc", length,
                       length == 1 ? "y" : "ies", expected, expected == 1 ? "is" : "are");
}

std::string abridged() {
    return "entries have been left out here. Print the whole matrix, or write it to a CSV file";
}

void addMatrix(std::vector<NamedMatrix>& found, NamedMatrix matrix) {
    constexpr std::size_t most = 200;
    std::int64_t entries = std::ssize(matrix.block.entries);
    for (const NamedMatrix& other : found) entries += std::ssize(other.block.entries);
    checkArcCount(entries);
    if (found.size() == most)
        throw InputError(fmt::format("this is past the limit of {} matrices. Keep only one", most));
    found.push_back(std::move(matrix));
}

MatrixBlock chooseMatrix(std::vector<NamedMatrix> found, std::string_view text,
                         const MatrixRequest& request) {
    const auto isVector = [](const NamedMatrix& m) {
        return m.fault.empty() && (m.block.rows != m.block.columns || m.block.rows < 2);
    };
    const auto isA = [](const NamedMatrix& m) { return m.name == "A"; };
    if (!std::ranges::all_of(found, isVector)) std::erase_if(found, isVector);
    auto chosen = found.begin();
    if (found.size() > 1) {
        if (std::ranges::count_if(found, isA) != 1)
            throw InputError({placeIn(text, found[1].offset, request.fileName),
                              "here is a second matrix. Keep only one, or name the one that you mean A"});
        chosen = std::ranges::find_if(found, isA);
        chosen->block.warnings.push_back({placeIn(text, chosen->offset, request.fileName),
                                          "there are several matrices; A is the one that is read"});
    }
    if (!chosen->fault.empty())
        throw InputError({placeIn(text, chosen->faultOffset, request.fileName), chosen->fault});
    return std::move(chosen->block);
}

MatrixBlock readMatrix(std::string_view text, const MatrixRequest& request) {
    if (text.starts_with(ownCorner)) return readTable(text, request);
    for (const auto reader : {readLatexMatrix, readSourceMatrix, readPrintedMatrix}) {
        if (auto block = reader(text, request)) {
            checkShape(*block, request);
            return std::move(*block);
        }
    }
    return readTable(text, request);
}

MatrixBlock readMatrixText(std::string_view text, const std::string& fileName, const Task& task) {
    return readMatrix(decodeText(text, fileName, task).text, {fileName, task});
}

MatrixBlock readMatrixRows(std::string_view text, const Task& task) {
    MatrixBlock block;
    bool plainNumbers = false;
    for (std::string_view line : TextLines(text)) {
        line = trimmed(line.substr(0, line.find('#')));
        if (line.empty()) continue;
        task.poll();
        // A comma may follow an entry, and a semicolon a row.
        if (line.ends_with(';')) line.remove_suffix(1);
        const auto hasBlank = line.find_first_of(" \t") != std::string_view::npos;
        std::string_view cell = line;
        try {
            int column = 0;
            for (std::string_view rest = line; !(cell = takeWord(rest)).empty(); ++column) {
                if (hasBlank && cell.ends_with(',')) cell.remove_suffix(1);
                if (cell.find(',') != std::string_view::npos && !hasBlank)
                    throw InputError("put spaces between the entries, and write decimals with a point");
                const Time time = NumberReader().read(cell);
                addEntry(block, block.rows, column, time);
                (isClockTime(cell) ? block.inSeconds : plainNumbers) |= time.value() != 0;
                if (block.inSeconds && plainNumbers)
                    throw InputError("write all times like 0:02:30, or none");
            }
            cell = line;
            if (block.rows++ > 0 && column != block.columns)
                throw InputError(unevenRow(column, block.columns));
            block.columns = column;
        } catch (const InputError& error) {
            throw InputError({placeIn(text, cell.data() - text.data(), {}), error.diagnostic().cause});
        }
    }
    return block;
}

} // namespace headway
