#include "app/cli/input.h"

#include <algorithm>

#include <fmt/core.h>

#include "app/cli/output.h"
#include "core/base/limits.h"
#include "core/check/problem.h"
#include "core/io/text.h"
#include "core/model/system.h"

namespace headway::cli {

namespace {

void warnOfSources(const System& system, const std::string& path) {
    constexpr std::size_t mostNamed = 5;
    const std::vector<EventId> sources = system.sources();
    if (sources.empty()) return;
    std::string names;
    for (std::size_t i = 0; i < std::min(sources.size(), mostNamed); ++i)
        names += (i > 0 ? ", " : "") + cited(system.name(sources[i]));
    if (sources.size() > mostNamed) names += fmt::format(" and {} more", sources.size() - mostNamed);
    printWarning({{path},
                  fmt::format("{} {} no incoming arc, and so no time (ε) from step 1", names,
                              sources.size() == 1 ? "has" : "have")});
}

Option engineOption(const auto& engines) {
    Option option{.name = "--engine", .value = "NAME", .help = "The method", .fallback = "auto"};
    for (const auto engine : engines) option.choices.emplace_back(nameOf(engine));
    return option;
}

Time timeIn(std::string_view cell) {
    const std::string word = lowered(trimmed(cell));
    if (word == "eps" || word == "ε" || word == "-inf") return Time::epsilon();
    if (const auto number = Rational::parse(word)) return *number;
    throw InputError(cited(cell) + " is neither a number nor eps");
}

} // namespace

Option modelArgument() {
    return {.name = "MODEL", .help = "A model file, or any file that convert reads"};
}

LoadedModel loadModel(const std::string& path, const Task& task) {
    LoadedModel file = readModel(path, task);
    for (const Diagnostic& warning : file.warnings) printWarning(warning);
    return file;
}

OpenModel::OpenModel(const Invocation& invocation)
    : path_(invocation.text("MODEL")), task_(invocation.task()), file_(loadModel(path_, task_)) {
    const auto began = Task::Clock::now();
    try {
        system_ = std::make_shared<const System>(std::move(file_.model), task_);
    } catch (const InputError& fault) {
        throw error(fault.diagnostic().cause);
    }
    seconds_ = Task::Clock::now() - began;
    warnOfSources(*system_, path_);
}

const Model& OpenModel::model() const {
    return system_->model();
}

InputError OpenModel::error(std::string cause) const {
    return InputError({{path_}, std::move(cause)});
}

Sheet OpenModel::sheet(Needs needs) const {
    Sheet sheet = parseSheet(model().specs, model().names(), system_->spectrum().eigenvalue, task_);
    const bool fatal = needs == Needs::AllSpecs || !sheet.initial;
    for (const SheetError& fault : sheet.errors) {
        const Diagnostic located = file_.located(fault.diagnostic);
        if (fatal && &fault == &sheet.errors.back()) throw InputError(located);
        (fatal ? printMessage : printWarning)(located);
    }
    return sheet;
}

std::shared_ptr<const Problem> OpenModel::problem(const Sheet& sheet, const Task& task) const {
    try {
        return std::make_shared<const Problem>(system_, *sheet.initial, task);
    } catch (const InputError& fault) {
        throw InputError(
            file_.located({placeIn(model().specs, sheet.initRange.begin, {}), fault.diagnostic().cause}));
    }
}

Option timeoutOption() {
    return {.name = "--timeout",
            .value = "SECONDS",
            .help = "The most time for each answer",
            .fallback = fmt::format("{:g}", CheckSettings{}.timeout.count())};
}

Option maxBoundOption() {
    return {.name = "--max-bound",
            .value = "N",
            .help = "The most steps to unroll",
            .fallback = std::to_string(CheckSettings{}.maxBound)};
}

Option checkEngineOption() {
    return engineOption(checkEngines);
}

Option transientEngineOption() {
    return engineOption(transientEngines);
}

Seconds timeoutOf(const Invocation& invocation) {
    // Thirty years is for ever, and still within the clock's range.
    constexpr int longest = 1'000'000'000;
    const Rational seconds = invocation.number("--timeout");
    if (seconds <= 0) throw InputError("--timeout: expected a number of seconds above 0");
    return Seconds(std::min<Rational>(seconds, longest).toDouble());
}

CheckSettings settingsOf(const Invocation& invocation) {
    constexpr Step largestBound = 1'000'000'000'000'000;
    const std::string engine = invocation.text("--engine");
    return {.engine = checkEngineNamed(engine).value_or(CheckEngine::Auto),
            .transientEngine = transientEngineNamed(engine).value_or(TransientEngine::Auto),
            .timeout = timeoutOf(invocation),
            .maxBound = invocation.wholeNumber("--max-bound", 0, largestBound)};
}

Vector startOf(const Invocation& invocation, const Model& model) {
    const std::string given = invocation.text("--from");
    const bool inFile = given.starts_with('@');
    const std::string source = inFile ? given.substr(1) : "--from";
    const std::string text = inFile ? readText(source, invocation.task()).text : given;
    const std::size_t end = text.find_last_not_of('\n') + 1;

    Vector start;
    for (std::size_t at = 0; at <= end && end > 0;) {
        const std::size_t next = std::min(text.find_first_of(",\n", at), end);
        try {
            start.push_back(timeIn(std::string_view(text).substr(at, next - at)));
        } catch (const InputError& error) {
            throw InputError({placeIn(text, at, source), error.diagnostic().cause});
        }
        if (std::ssize(start) > limits::events)
            throw InputError({{source}, fmt::format("the limit is {} times", limits::events)});
        at = next + 1;
    }
    if (std::ssize(start) == model.eventCount()) return start;
    throw InputError({{source},
                      fmt::format("{} given, but the model has {}", countText(std::ssize(start), "time"),
                                  countText(model.eventCount(), "event"))});
}

} // namespace headway::cli
