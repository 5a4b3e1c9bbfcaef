#include "core/io/matrix_model.h"

#include <QString>
#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "core/io/delimited.h"
#include "core/io/escape.h"
#include "core/io/matrix_readers.h"
#include "core/io/model_builder.h"
#include "core/io/toml_reader.h"

namespace headway {

namespace {

using Names = std::vector<std::string>;

/// A comment in which MATLAB and LaTeX files keep the names, as in a model file.
constexpr std::string_view namesComment = "% events = [";

Names commentedNames(std::string_view text) {
    const std::size_t at = text.find(namesComment);
    if (at == std::string_view::npos) return {};
    const TomlReader reader(*TextLines(text.substr(at + 2)), {});
    Names names;
    try {
        TomlValue root;
        reader.readDocument(root);
        reader.forEach(*root.take("events"), [&](const TomlValue& name) {
            checkEventCount(std::ssize(names));
            if (name.kind == TomlValue::Kind::String) names.push_back(reader.contents(name));
        });
    } catch (const InputError&) {
        return {}; // Somebody else's comment.
    }
    return names;
}

/// Whether a program made them up: 0 1 2, V1 V2 V3 or [1,] [2,] [3,].
bool areMadeUp(const Names& names) {
    const auto counts = [&](std::string_view before, int start, std::string_view after) {
        for (int i = 0; i < std::ssize(names); ++i)
            if (names[i] != fmt::format("{}{}{}", before, start + i, after)) return false;
        return true;
    };
    return counts("", 0, "") || counts("", 1, "") || counts("V", 1, "") || counts("X", 1, "") ||
           counts("Var", 1, "") || counts("Column", 1, "") || counts("[", 1, ",]") || counts("[,", 1, "]");
}

std::string folded(std::string_view name) {
    return QString::fromStdString(columnKey(canonical(name))).toCaseFolded().toStdString();
}

/// For each column, the row with the same `key` of its name, or −1.
std::vector<int> rowsOfColumns(const MatrixBlock& block, std::string (*key)(std::string_view)) {
    std::unordered_map<std::string, int> unused;
    for (int row = 0; row < block.rows; ++row) unused.emplace(key(block.rowNames[row]), row);
    // Names that only this key makes the same cannot be told apart by it.
    if (std::ssize(unused) < block.rows) unused.clear();
    std::vector<int> rows;
    for (const std::string& name : block.columnNames) {
        const auto row = unused.extract(key(name));
        rows.push_back(row ? row.mapped() : -1);
    }
    return rows;
}

void checkDistinct(const Names& names) {
    Model model;
    EventIndex index(model);
    for (const std::string& name : names) index.add(name);
}

/// Puts the columns in the order of the rows that have their names.
void alignColumns(MatrixBlock& block, const std::string& fileName) {
    checkDistinct(block.rowNames);
    checkDistinct(block.columnNames);
    std::vector<int> rows;
    for (const auto key : {+[](std::string_view name) { return std::string(name); }, &lowered, &folded}) {
        const std::vector<int> found = rowsOfColumns(block, key);
        if (rows.empty() || std::ranges::count(found, -1) < std::ranges::count(rows, -1)) rows = found;
    }
    const auto strangers = std::ranges::count(rows, -1);
    if (strangers == 0) {
        for (MatrixBlock::Entry& entry : block.entries) entry.column = rows[entry.column];
        return sortEntries(block);
    }
    if (strangers < block.rows)
        throw InputError(
            fmt::format("the column {} has no row of that name. Rows and columns must name the same events",
                        cited(block.columnNames[std::ranges::find(rows, -1) - rows.begin()])));
    if (areMadeUp(block.rowNames)) block.rowNames.clear();
    if (areMadeUp(block.columnNames)) block.columnNames.clear();
    if (!block.rowNames.empty() && !block.columnNames.empty())
        block.warnings.push_back({{fileName},
                                  "the columns have other names than the rows, and are taken to be the "
                                  "same events in the same order"});
}

Names namesOf(MatrixBlock& block, std::string_view text, const std::string& fileName) {
    if (!block.rowNames.empty() && !block.columnNames.empty()) {
        alignColumns(block, fileName);
    } else if (areMadeUp(block.rowNames.empty() ? block.columnNames : block.rowNames)) {
        block.rowNames = block.columnNames = {};
    }
    Names names = !block.rowNames.empty()      ? block.rowNames
                  : !block.columnNames.empty() ? block.columnNames
                                               : commentedNames(text);
    if (std::ssize(names) == block.rows) return names;
    names.clear();
    for (EventId event = 0; event < block.rows; ++event) names.push_back(defaultEventName(event));
    return names;
}

/// Of parallel arcs, the longest is the one that counts.
Matrix layerOf(const Model& model, int tokens) {
    Matrix matrix(model.eventCount(), model.eventCount());
    for (const Arc& arc : model.arcs)
        if (arc.tokens == tokens)
            matrix(arc.to, arc.from) = std::max<Time>(matrix(arc.to, arc.from), arc.time);
    return matrix;
}

} // namespace

LoadedModel readMatrixModel(std::string_view text, const std::string& fileName, const Task& task) {
    MatrixBlock block = readMatrix(text, {fileName, task, true});
    LoadedModel loaded{.model = {.title = block.title, .unit = block.inSeconds ? "s" : ""},
                       .kind = FileKind::Matrix};
    EventIndex events(loaded.model);
    for (std::string& name : namesOf(block, text, fileName)) events.add(std::move(name));
    if (block.rowsAreSources) {
        transpose(block);
        block.warnings.push_back({{fileName},
                                  "the corner says that arcs run from the rows to the columns, so the "
                                  "matrix has been transposed"});
    }
    loaded.model.arcs.reserve(block.entries.size());
    for (const MatrixBlock::Entry& entry : block.entries)
        loaded.model.arcs.push_back({.from = entry.column, .to = entry.row, .time = entry.value});
    loaded.warnings = std::move(block.warnings);
    loaded.description = "a matrix in " + block.description;
    return loaded;
}

std::string matrixCsvText(const Model& model) {
    const Matrix matrix = layerOf(model, 1);
    std::string text = "to\\from";
    for (const Event& event : model.events) text += ',' + escapeCsv(event.name);
    for (EventId to = 0; to < model.eventCount(); ++to) {
        text += '\n' + escapeCsv(model.events[to].name);
        for (const Time& time : matrix.row(to))
            text += time.isFinite() ? ',' + time.value().toDecimal() : ",";
    }
    return text += '\n';
}

std::string matrixSourceText(const Model& model, MatrixStyle style, const Task& task) {
    std::set<int> layers{1};
    for (const Arc& arc : model.arcs) layers.insert(arc.tokens);
    const std::int64_t size = model.eventCount();
    if (size * size * std::ssize(layers) > std::int64_t{mostMatrixEvents} * mostMatrixEvents)
        throw InputError(
            fmt::format("this model is past the limit of {0} × {0} entries for matrices in text. "
                        "Write .csv or .dot, which list only the arcs",
                        mostMatrixEvents));

    const bool layered = layers.size() > 1;
    std::string text = model.title.empty() ? "" : "% Title: " + onOneLine(model.title) + '\n';
    text +=
        layered
            ? "% Row i, column j of Am is the time on the arc from event j to event i that has m tokens.\n"
            : "% Row i, column j is the time on the arc from event j to event i.\n";
    text += namesComment;
    for (EventId event = 0; event < size; ++event)
        text += (event > 0 ? ", " : "") + tomlString(model.events[event].name);
    text += "]\n";
    for (const int tokens : layers) {
        task.poll();
        const std::string matrix = formatMatrix(layerOf(model, tokens), style);
        if (style == MatrixStyle::Latex) {
            text +=
                fmt::format("\\[\nA{} = {}\n\\]\n", layered ? fmt::format("_{{{}}}", tokens) : "", matrix);
        } else {
            text += fmt::format("A{} = {};\n", layered ? std::to_string(tokens) : "", matrix);
        }
    }
    return text;
}

} // namespace headway
