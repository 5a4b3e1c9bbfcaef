#include "core/io/export.h"

#include <algorithm>
#include <filesystem>
#include <tuple>

#include <fmt/format.h>

#include "core/check/problem.h"
#include "core/io/dot.h"
#include "core/io/edge_list.h"
#include "core/io/matrix_model.h"
#include "core/io/smtlib_export.h"
#include "core/io/smv_export.h"
#include "core/io/text.h"
#include "core/model/system.h"

namespace headway {

namespace {

/// Past this, a list of arcs is shorter than a matrix, and fits a spreadsheet better.
constexpr int mostCsvMatrixEvents = 1'000;

auto sortedArcs(const Model& model) {
    std::vector<std::tuple<EventId, EventId, int, Rational>> arcs;
    for (const Arc& arc : model.arcs) arcs.emplace_back(arc.from, arc.to, arc.tokens, arc.time);
    std::ranges::sort(arcs);
    return arcs;
}

bool hasParallelArcs(const Model& model) {
    const auto arcs = sortedArcs(model);
    const auto route = [](const auto& arc) { return std::tuple(get<0>(arc), get<1>(arc), get<2>(arc)); };
    return std::ranges::adjacent_find(arcs, {}, route) != arcs.end();
}

bool hasTokens(const Model& model) {
    return std::ranges::any_of(model.arcs, [](const Arc& arc) { return arc.tokens != 1; });
}

std::string csvText(const Model& model) {
    const bool fitsMatrix = model.eventCount() > 0 && model.eventCount() <= mostCsvMatrixEvents &&
                            !hasTokens(model) && !hasParallelArcs(model);
    const std::string text = fitsMatrix ? matrixCsvText(model) : edgeListText(model);
    // Without the mark, Excel takes UTF-8 for its own code page.
    return characterCount(text) == std::ssize(text) ? text : "\ufeff" + text;
}

/// The lines with their colours, and the line of each event and arc, whatever their order.
auto lineFacts(const Model& model) {
    std::vector<std::tuple<std::string, std::int64_t, EventId>> facts;
    for (const Line& line : model.lines)
        facts.emplace_back(line.name, line.colour ? *line.colour + std::int64_t{} : -1, -2);
    for (EventId event = 0; event < model.eventCount(); ++event)
        if (const LineId line = model.events[event].line; line != noLine)
            facts.emplace_back(model.lines[line].name, event, -1);
    for (const Arc& arc : model.arcs)
        if (arc.line != noLine) facts.emplace_back(model.lines[arc.line].name, arc.from, arc.to);
    std::ranges::sort(facts);
    return facts;
}

bool hasUnknownKeys(const Model& model) {
    const auto any = [](const auto& all) {
        return std::ranges::any_of(all, [](const auto& one) { return !one.unknownKeys.empty(); });
    };
    return !model.unknownKeys.empty() || any(model.events) || any(model.arcs) || any(model.lines);
}

/// What `back` has not kept of `model`.
std::vector<std::string_view> losses(const Model& model, const Model& back) {
    const auto differ = [&](auto member) {
        return !std::ranges::equal(model.events, back.events, {}, member, member);
    };
    const std::pair<bool, std::string_view> parts[] = {
        {differ(&Event::name), "the exact names"},
        {sortedArcs(model) != sortedArcs(back),
         hasParallelArcs(model) ? "parallel arcs but the longest" : "all arcs"},
        {model.specs != back.specs, "the specs"},
        {model.title != back.title, "the title"},
        {model.unit != back.unit, "the unit"},
        {model.notes != back.notes, "the notes"},
        {model.period != back.period || differ(&Event::scheduled), "the timetable"},
        {differ(&Event::position), "positions"},
        {differ(&Event::station), "stations"},
        {lineFacts(model) != lineFacts(back), "lines"},
        {model.settings != back.settings, "the settings for checks"},
        {hasUnknownKeys(model), "comments and unknown keys"}};
    std::vector<std::string_view> lost;
    for (const auto& [differs, name] : parts)
        if (differs) lost.push_back(name);
    return lost;
}

/// Reading the text back finds all that was lost, with no list to keep of what each format holds.
Export checked(std::string text, const Model& model, ExportFormat format, const Task& task) {
    const std::string_view extension = extensionOf(format);
    Export result{std::move(text)};
    try {
        const Model back = parseModel(result.text, fmt::format("export{}", extension), task).model;
        if (const auto lost = losses(model, back); !lost.empty())
            result.warnings.push_back(
                fmt::format("a {} file cannot hold: {}", extension, fmt::join(lost, ", ")));
    } catch (const InputError& error) {
        result.warnings.push_back("Headway will not be able to read this file back: " +
                                  error.diagnostic().cause);
    }
    return result;
}

Export matrixSource(const Model& model, ExportFormat format, const Task& task) {
    std::string text = matrixSourceText(
        model, format == ExportFormat::Latex ? MatrixStyle::Latex : MatrixStyle::Matlab, task);
    if (!hasTokens(model)) return checked(std::move(text), model, format, task);
    return {std::move(text),
            {"one matrix cannot hold tokens, so there is one for each number of tokens, and nothing "
             "else of the model. Headway does not read that back; .csv and .dot keep tokens"}};
}

Export forSolver(const Model& model, ExportFormat format, ExportEncoding encoding, const Task& task) {
    const SmvOptions smv{encoding.looping ? paper::Stepping::Looping : paper::Stepping::Plain,
                         encoding.monitors ? paper::LookAhead::Monitors : paper::LookAhead::GetInitial};
    const SmtLibOptions smtLib{
        encoding.initialised ? paper::Encoding::Initialised : paper::Encoding::Unrolled,
        model.settings.maxBound};
    const auto system = std::make_shared<const System>(model, task);
    Sheet sheet = parseSheet(model.specs, model.names(), system->spectrum().eigenvalue, task);
    if (!sheet.errors.empty()) throw InputError(sheet.errors.front().diagnostic);
    const Problem problem(system, std::move(*sheet.initial), task);
    Export result{format == ExportFormat::Smv ? smvText(problem, sheet.specs, smv, task)
                                              : smtLibText(problem, sheet.specs, smtLib, task)};
    if (sheet.specs.empty()) result.warnings.emplace_back("the model has no specs, so the file asks nothing");
    return result;
}

} // namespace

std::string_view extensionOf(ExportFormat format) {
    switch (format) {
        case ExportFormat::ModelFile: return ".toml";
        case ExportFormat::Csv: return ".csv";
        case ExportFormat::Dot: return ".dot";
        case ExportFormat::Latex: return ".tex";
        case ExportFormat::Matlab: return ".m";
        case ExportFormat::Smv: return ".smv";
        case ExportFormat::SmtLib: return ".smt2";
    }
    return {};
}

std::optional<ExportFormat> exportFormatOf(const std::string& path) {
    const std::string extension = lowered(std::filesystem::path(path).extension().string());
    for (const ExportFormat format : exportFormats)
        if (extension == extensionOf(format)) return format;
    return std::nullopt;
}

Export exportModel(const Model& model, ExportFormat format, const Task& task, ExportEncoding encoding) {
    switch (format) {
        case ExportFormat::ModelFile: return {formatModelFile(model)};
        case ExportFormat::Csv: return checked(csvText(model), model, format, task);
        case ExportFormat::Dot: return checked(dotText(model), model, format, task);
        case ExportFormat::Latex:
        case ExportFormat::Matlab: return matrixSource(model, format, task);
        case ExportFormat::Smv:
        case ExportFormat::SmtLib: return forSolver(model, format, encoding, task);
    }
    return {};
}

void reverseArcs(Model& model) {
    for (Arc& arc : model.arcs) std::swap(arc.from, arc.to);
}

} // namespace headway
