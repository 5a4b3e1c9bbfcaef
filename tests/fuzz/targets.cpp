#include "tests/fuzz/targets.h"

#include <QFile>
#include <QTemporaryDir>
#include <map>

#include "core/io/dot.h"
#include "core/io/edge_list.h"
#include "core/io/gtfs/gtfs.h"
#include "core/io/link_table.h"
#include "core/io/matrix_text.h"
#include "core/io/number_text.h"
#include "core/io/text.h"
#include "core/rail/lines.h"
#include "core/spec/english.h"
#include "core/spec/printing.h"
#include "core/spec/rename.h"
#include "core/spec/sheet.h"

namespace headway::fuzz {

namespace {

void require(bool fact, const std::string& finding) {
    if (!fact) throw std::logic_error(finding);
}

/// What we wrote ourselves must never be refused.
template <class Read>
auto readBack(const std::string& written, Read read) {
    try {
        return read(written);
    } catch (const InputError& error) {
        require(error.diagnostic().cause.find("limit") != std::string::npos,
                std::string(error.what()) + " in\n" + written);
        throw;
    }
}

void requireSaves(const Model& model) {
    const std::string saved = formatModelFile(model);
    const Model back = readBack(saved, [](const auto& text) { return parseModelFile(text, "f").model; });
    require(back == model, "this does not come back the same:\n" + saved);
}

void specs(std::string_view input, const Task& task) {
    const std::string text(input);
    Model model{.events = {{"a"}, {"b"}, {"F"}, {"King's Cross"}}, .specs = text};
    const std::vector<std::string> names = model.names();
    const Sheet sheet = parseSheet(text, names, Rational(7, 2), task);
    for (const SheetError& error : sheet.errors)
        require(error.range.begin >= 0 && error.range.begin <= error.range.end &&
                    error.range.end <= std::ssize(text),
                "an error lies outside the text");
    for (const Spec& spec : sheet.specs) {
        if (!spec.formula) continue;
        const std::string printed =
            formulaText(*spec.formula, spec.formula->root(), names, Notation::Ascii, 10'000);
        if (!printed.ends_with("…"))
            readBack(printed, [&](const auto& again) { return parseFormula(again, names, {}, {}, task); });
    }
    const Outline outline(text);
    for (const Outline::Entry& entry : outline.entries()) inEnglish(outline, entry);
    outline.bracketsAt(static_cast<int>(text.size() / 2));
    outline.comparisonAt(static_cast<int>(text.size() / 2));

    renameEvent(model, 0, "the first");
    require(
        !sheet.errors.empty() || parseSheet(model.specs, model.names(), Rational(7, 2), task).errors.empty(),
        "renaming breaks the specs:\n" + model.specs);
}

/// One number a line, as in a column of a table.
void numbers(std::string_view input, const Task& /*task*/) {
    NumberReader reader;
    for (const std::string_view line : TextLines(input)) reader.observe(line);
    for (const std::string_view line : TextLines(input)) {
        Rational::parse(line);
        const auto time = reader.tryRead(line);
        if (!time || !time->isFinite()) continue;
        for (const std::string& written : {time->value().toString(), time->value().toDecimal()})
            require(readBack(written, [](const auto& text) { return NumberReader().read(text); }) == *time,
                    written + " is read as another number");
    }
}

void modelFile(std::string_view input, const Task& task) {
    const LoadedModel loaded = parseModelFile(input, "f", task);
    loaded.located({{"", 2, 3}, "somewhere in the specs"});
    requireSaves(loaded.model);
}

void matrixText(std::string_view input, const Task& task) {
    try {
        const MatrixBlock block = readMatrixText(input, "f", task);
        for (const MatrixBlock::Entry& entry : block.entries)
            require(
                entry.row >= 0 && entry.row < block.rows && entry.column >= 0 && entry.column < block.columns,
                "an entry lies outside the block");
    } catch (const InputError&) {
        // A model is looked for in other ways than a pasted block.
    }
    requireSaves(parseModel(input, "f", task).model);
}

void dot(std::string_view input, const Task& task) {
    const Model model = parseModel(input, "f.dot", task).model;
    requireSaves(model);
    const std::string written = dotText(model);
    const Model back = readBack(written, [](const auto& text) { return parseModel(text, "f.dot").model; });
    require(back.eventCount() == model.eventCount() && back.arcCount() == model.arcCount(),
            "this does not come back the same:\n" + written);
}

void edgeList(std::string_view input, const Task& task) {
    if (const auto loaded = readEdgeList(decodeText(input, "f").text, "f", task)) requireSaves(loaded->model);
}

void requireModel(const Network& network, const Task& task) {
    const Model model = modelOf(network, {}, task);
    requireSaves(model);
    const Sheet sheet = parseSheet(model.specs, model.names(), 600, task);
    require(sheet.errors.empty(), "the specs of an import have an error:\n" + formatModelFile(model));
}

void linkTable(std::string_view input, const Task& task) {
    requireModel(parseLinkTable(input, "f", task), task);
}

/// The tables stand one after another, with a form feed between them.
void gtfsTables(std::string_view input, const Task& task) {
    static const QTemporaryDir folder;
    for (const char* table : {"stops", "routes", "trips", "stop_times", "frequencies", "agency"}) {
        const std::string_view bytes = input.substr(0, input.find('\f'));
        input.remove_prefix(std::min(bytes.size() + 1, input.size()));
        QFile file(folder.filePath(table + QStringLiteral(".txt")));
        file.remove();
        if (!bytes.empty() && file.open(QIODevice::WriteOnly)) file.write(bytes.data(), std::ssize(bytes));
    }
    requireModel(gtfs::readNetwork(folder.path().toStdString(), task), task);
}

} // namespace

void run(std::string_view target, std::string_view input) {
    static const std::map<std::string_view, void (*)(std::string_view, const Task&)> targets{
        {"specs", specs}, {"numbers", numbers},    {"model_file", modelFile}, {"matrix_text", matrixText},
        {"dot", dot},     {"edge_list", edgeList}, {"link_table", linkTable}, {"gtfs", gtfsTables}};
    try {
        targets.at(target)(input, Task().within(Seconds(5)));
    } catch (const InputError& error) {
        require(!error.diagnostic().cause.empty(), "an error has no cause");
    } catch (const GaveUp&) {
        // A parser that does not stop in time is found by libFuzzer's own timeout.
    }
}

} // namespace headway::fuzz
