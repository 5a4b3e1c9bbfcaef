#include "core/io/source_expression.h"

#include <algorithm>
#include <initializer_list>

#include <fmt/core.h>

#include "core/base/limits.h"
#include "core/io/model_builder.h"
#include "core/io/number_text.h"
#include "core/io/text.h"

namespace headway {

namespace {

using Kind = SourceToken::Kind;

/// Of calls within calls. Nobody writes more around a matrix.
constexpr int deepest = 20;

bool among(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::find(words, word) != words.end();
}

/// `array` for `np.array`.
std::string baseName(std::string_view function) {
    return lowered(function.substr(function.rfind('.') + 1));
}

char closerOf(const SourceToken& open) {
    return open.is("[") ? ']' : open.is("{") ? '}' : ')';
}

} // namespace

/// The arguments that follow the entries in a call.
struct SourceExpressions::Options {
    std::optional<std::int64_t> rows;
    std::optional<std::int64_t> columns;
    bool byRow = false;
    std::vector<std::string> rowNames;
    std::vector<std::string> columnNames;
};

void SourceExpressions::fail(std::size_t offset, const std::string& cause) {
    blamed_ = offset;
    throw InputError(cause);
}

void SourceExpressions::refuseExpression() {
    if (in_.token().kind == Kind::End) throw InputError("the matrix is not closed");
    throw InputError(
        fmt::format("did not expect {} here. Headway does not work out expressions: write the "
                    "numbers, or print the matrix and use that",
                    cited(in_.token().text)));
}

Time SourceExpressions::call(const SourceToken& function, int depth) {
    const std::string name = baseName(function.text);
    const bool fraction = among(name, {"fraction", "rational"});
    if (!fraction &&
        !among(name, {"float", "float32", "float64", "int", "int32", "int64", "mp", "decimal", "maxplus"}))
        fail(function.offset, "Headway does not work out " + cited(function.text) + ": write the number");
    in_.advance();
    Time value =
        in_.token().kind == Kind::String ? NumberReader().read(in_.advance().text) : number(depth + 1);
    if (fraction && value.isFinite() && in_.accept(",")) {
        const Time below = number(depth + 1);
        value = NumberReader().read(value.toString() + '/' + below.toString());
    }
    if (!in_.accept(")")) refuseExpression();
    return value;
}

Time SourceExpressions::operand(int depth) {
    const std::size_t start = in_.token().offset;
    const bool negative = in_.accept("-");
    if (!negative) in_.accept("+");
    const auto negated = [&](const Time& time) {
        if (negative && !time.isFinite()) fail(start, "minus ε is not a time");
        return negative ? -time.value() : time;
    };
    if (negative ? in_.token().isOneOf(",;]") || in_.token().kind == Kind::LineEnd : in_.accept("."))
        return Time::epsilon();
    if (in_.token().kind != Kind::Number && in_.token().kind != Kind::Word) refuseExpression();

    const SourceToken token = in_.advance();
    std::string written(token.text);
    if (token.kind == Kind::Number) {
        if (written.ends_with('L')) written.pop_back();
        std::ranges::replace_if(
            written, [](char c) { return c == 'D' || c == 'd'; }, 'e');
        std::erase(written, '_');
    } else if (in_.token().is("(") && !in_.token().afterBlank) {
        if (!negative || in_.next().kind != Kind::String || !isEpsilon('-' + std::string(in_.next().text)))
            return negated(call(token, depth));
        for (int skipped = 0; skipped < 3; ++skipped) in_.advance(); // -float("inf")
        return Time::epsilon();
    } else if (const auto constant = constants_.find(token.text); constant != constants_.end()) {
        return negated(constant->second);
    } else if (written == "mp1" || written == "%1") {
        return 0;
    }
    blamed_ = start;
    Time value = NumberReader().read(negative ? '-' + written : written);
    blamed_.reset();
    return value;
}

Time SourceExpressions::number(int depth) {
    if (depth > deepest) refuseExpression();
    const std::size_t start = in_.token().offset;
    Time value = operand(depth);
    const bool julia = in_.token().is("//");
    if (!value.isFinite() || !(in_.accept("/") || in_.accept("//"))) return value;
    const Time below = operand(depth);
    if (julia && value == -1 && below == 0) return Time::epsilon();
    if (below.value() == 0) fail(start, "division by zero");
    return NumberReader().read((value.value() / below.value()).toString());
}

/// Skips MATLAB's "..." and the line end that it hides.
bool SourceExpressions::continuesLine() {
    if (in_.token().kind != Kind::Dots) return false;
    const SourceToken next = in_.next();
    if (next.kind != Kind::LineEnd && next.kind != Kind::Word) throw InputError(abridged());
    while (in_.token().kind != Kind::End && in_.advance().kind != Kind::LineEnd) {
    }
    return true;
}

void SourceExpressions::endRow(MatrixBlock& block, int length, std::size_t offset) {
    if (length == 0) return;
    task_.poll();
    if (block.rows++ > 0 && length != block.columns) fail(offset, unevenRow(length, block.columns));
    block.columns = length;
}

/// From just inside a bracket to past its end.
void SourceExpressions::entries(MatrixBlock& block, char close, bool linesAreRows) {
    int column = 0;
    std::size_t rowStart = in_.token().offset;
    bool separated = true;
    while (!in_.accept({&close, 1})) {
        const SourceToken token = in_.token();
        if (token.kind == Kind::Dots && !linesAreRows) throw InputError(abridged());
        if (continuesLine()) continue;
        if (token.kind == Kind::LineEnd || (token.is(";") && linesAreRows)) {
            in_.advance();
            if (linesAreRows) endRow(block, std::exchange(column, 0), rowStart);
            separated |= linesAreRows;
        } else if (!separated && in_.accept(",")) {
            separated = true;
        } else {
            // "1 -2" is two entries, but "1 - 2" and "1-2" are sums.
            const SourceToken next = token.isOneOf("+-") ? in_.next() : SourceToken();
            const bool sum = next.afterBlank && (next.kind == Kind::Number || next.kind == Kind::Word);
            if (!separated && (!token.afterBlank || sum)) refuseExpression();
            if (column == 0) rowStart = token.offset;
            addEntry(block, block.rows, column++, number());
            separated = false;
        }
    }
    endRow(block, column, rowStart);
}

MatrixBlock SourceExpressions::literal() {
    MatrixBlock block;
    const char close = closerOf(in_.advance());
    in_.skipLineEnds();
    if (!in_.token().isOneOf("[({")) {
        entries(block, close, close == ']');
        return block;
    }
    while (!in_.accept({&close, 1})) {
        if (in_.token().kind == Kind::Dots) throw InputError(abridged());
        if (!in_.token().isOneOf("[({")) refuseExpression();
        entries(block, closerOf(in_.advance()), false);
        while (in_.token().isOneOf(",;") || in_.token().kind == Kind::LineEnd) in_.advance();
    }
    return block;
}

std::vector<std::string> SourceExpressions::skipStrings() {
    std::vector<std::string> strings;
    for (int depth = 0; in_.token().kind != Kind::End; in_.advance()) {
        const SourceToken& token = in_.token();
        if (depth == 0 && (token.isOneOf(",;)]}") || token.kind == Kind::LineEnd)) break;
        depth += token.isOneOf("([{") - token.isOneOf(")]}");
        if (token.kind == Kind::String && strings.size() < 2 * std::size_t{limits::events})
            strings.emplace_back(token.text);
    }
    return strings;
}

/// Up to and past the closing parenthesis.
SourceExpressions::Options SourceExpressions::options() {
    Options read;
    const auto size = [&] { return number().value().toInt64().value_or(0); };
    for (in_.skipLineEnds(); !in_.accept(")"); in_.skipLineEnds()) {
        if (in_.accept(",")) continue;
        std::string key;
        in_.accept(".");
        if (in_.token().kind == Kind::Word && in_.next().is("=")) {
            key = lowered(in_.advance().text);
            in_.advance();
        }
        if (key == "byrow" || (key.empty() && among(in_.token().text, {"TRUE", "FALSE", "T", "F"}))) {
            read.byRow = in_.advance().text.starts_with('T');
        } else if (among(key, {"dtype", "type"}) ||
                   (key.empty() && among(in_.token().text, {"float", "object"}))) {
            skipStrings();
        } else if (among(key, {"dimnames", "index", "columns"})) {
            std::vector<std::string> names = skipStrings();
            const auto half = names.begin() + std::ssize(names) / 2;
            if (key == "dimnames" && std::is_permutation(names.begin(), half, half, names.end())) {
                read.columnNames.assign(half, names.end());
                names.erase(half, names.end());
            }
            (key == "columns" ? read.columnNames : read.rowNames) = std::move(names);
        } else if (key == "dim" || (key.empty() && in_.token().isOneOf("(["))) {
            if (in_.token().text == "c") in_.advance();
            const Matrix sizes = in_.token().isOneOf("([") ? literal().dense() : Matrix();
            if (sizes.rows() != 1 || sizes.columns() != 2) refuseExpression();
            read.rows = sizes(0, 0).value().toInt64();
            read.columns = sizes(0, 1).value().toInt64();
        } else if (among(key, {"", "nrow", "nr", "ncol", "nc"})) {
            (key.starts_with("nc") || (key.empty() && read.rows) ? read.columns : read.rows) = size();
        } else {
            throw InputError("Headway does not know the argument " + cited(key));
        }
    }
    return read;
}

void SourceExpressions::reshape(MatrixBlock& block, const Options& given, bool byRow) {
    if (!byRow && block.rows > 1) transpose(block);
    const std::int64_t count = std::int64_t{block.rows} * block.columns;
    const std::int64_t rows =
        given.rows.value_or(count / std::max<std::int64_t>(1, given.columns.value_or(1)));
    if (rows <= 0 || count % rows != 0 || count / rows != given.columns.value_or(count / rows) || count == 0)
        throw InputError(fmt::format("{} numbers do not fill a matrix of this size", count));
    const std::int64_t columns = count / rows;
    checkEventCount(std::max(rows, columns));
    for (MatrixBlock::Entry& entry : block.entries) {
        const std::int64_t index = std::int64_t{entry.row} * block.columns + entry.column;
        entry.row = static_cast<int>(byRow ? index / columns : index % rows);
        entry.column = static_cast<int>(byRow ? index % columns : index / rows);
    }
    block = {.rows = static_cast<int>(rows),
             .columns = static_cast<int>(columns),
             .entries = std::move(block.entries)};
    sortEntries(block);
}

/// The arguments of R's rbind or cbind.
MatrixBlock SourceExpressions::bound(bool asColumns, int depth) {
    MatrixBlock block;
    for (; !in_.accept(")"); in_.skipLineEnds()) {
        if (in_.next().is("=")) {
            block.rowNames.emplace_back(in_.advance().text);
            in_.advance();
        }
        const std::size_t start = in_.token().offset;
        const MatrixBlock row = matrix(depth + 1);
        if (row.rows != 1) fail(start, "expected one row of numbers");
        for (const MatrixBlock::Entry& entry : row.entries)
            addEntry(block, block.rows, entry.column, entry.value);
        endRow(block, row.columns, start);
        in_.skipLineEnds();
        in_.accept(",");
    }
    if (asColumns) transpose(block);
    return block;
}

MatrixBlock SourceExpressions::function(int depth) {
    const SourceToken token = in_.advance();
    const std::string name = baseName(token.text);
    // Julia may state the type of the entries.
    if (in_.token().is("{"))
        while (in_.token().kind != Kind::End && !in_.advance().is("}")) {
        }
    if (in_.token().is("[") && !in_.token().afterBlank) return literal();
    if (name == "c" && in_.token().is("(")) return literal();
    const bool transposes = among(name, {"t", "transpose", "permutedims"});
    const bool reshapes = among(name, {"reshape", "structure"}) || token.text == "matrix";
    const bool binds = name == "rbind" || name == "cbind";
    const bool keeps = among(name, {"array", "asarray", "matrix", "mat", "mp", "maxplus", "#", "full",
                                    "sparse", "double", "dataframe", "tensor"});
    if (!(transposes || reshapes || binds || keeps) || !in_.accept("("))
        fail(token.offset,
             "Headway does not work out " + cited(token.text) + ": print the matrix and use that");
    in_.skipLineEnds();
    if (binds) return bound(name == "cbind", depth);

    if (in_.token().text == "data" && in_.next().is("=")) {
        in_.advance();
        in_.advance();
    }
    MatrixBlock block = matrix(depth + 1);
    const Options given = options();
    if (given.rows || given.columns) {
        if (!reshapes && !(name == "array" && block.rows == 1))
            fail(token.offset, "Headway does not know these arguments");
        reshape(block, given, given.byRow || token.text.ends_with(".reshape"));
    }
    if (transposes) transpose(block);
    if (std::ssize(given.rowNames) == block.rows) block.rowNames = given.rowNames;
    if (std::ssize(given.columnNames) == block.columns) block.columnNames = given.columnNames;
    return block;
}

MatrixBlock SourceExpressions::matrix(int depth) {
    if (depth > deepest) refuseExpression();
    MatrixBlock block;
    if (in_.token().kind == Kind::Word) {
        block = function(depth);
    } else if (in_.token().isOneOf("[({")) {
        block = literal();
    } else {
        refuseExpression();
    }
    for (int count = 0; count < deepest; ++count) {
        const bool dotted = in_.accept(".");
        if (in_.accept("'")) {
            transpose(block);
        } else if (!dotted) {
            break;
        } else if (in_.token().text == "T") {
            in_.advance();
            transpose(block);
        } else if (in_.token().text == "reshape" && in_.next().is("(")) {
            in_.advance();
            in_.advance();
            reshape(block, options(), true);
        } else {
            refuseExpression();
        }
    }
    return block;
}

} // namespace headway
