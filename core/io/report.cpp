#include "core/io/report.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/check/checker.h"
#include "core/check/explain/wording.h"
#include "core/check/problem.h"
#include "core/model/system.h"
#include "core/spec/english.h"
#include "core/spec/sheet.h"

namespace headway {
namespace {

using Kind = Block::Kind;
using Rows = std::vector<std::vector<std::string>>;

/// A report is for reading; the model file has the rest.
constexpr int mostRows = 400;
constexpr int mostNames = 60;

std::string faultOf(const Spec& spec, const Sheet& sheet) {
    auto error = std::ranges::find_if(sheet.errors, [&](const SheetError& candidate) {
        return spec.range.begin <= candidate.range.begin && candidate.range.begin <= spec.range.end;
    });
    if (error == sheet.errors.end()) error = sheet.errors.begin();
    if (error == sheet.errors.end()) return "the specs have an error";
    return fmt::format("line {} of the specs has an error: {}", error->diagnostic.place.line,
                       error->diagnostic.cause);
}

std::vector<Report::Entry> entriesOf(const Sheet& sheet, const Model& model, CheckEngine engine) {
    const Outline outline(model.specs);
    std::vector<Report::Entry> entries;
    for (const Spec& spec : sheet.specs) {
        Report::Entry entry{.name = spec.name,
                            .text = model.specs.substr(spec.range.begin, spec.range.end - spec.range.begin),
                            .result = {.engine = engine}};
        if (const Outline::Entry* statement = outline.at(spec.range.begin))
            entry.english = inEnglish(outline, *statement, model.unit);
        if (spec.formula) entry.formula = std::make_shared<const Formula>(*spec.formula);
        if (!spec.formula || !sheet.initial) entry.result.reason = faultOf(spec, sheet);
        entries.push_back(std::move(entry));
    }
    return entries;
}

void check(Report& report, const std::shared_ptr<const Problem>& problem, const CheckSettings& settings,
           const Task& task) {
    std::vector<const Formula*> formulas;
    for (const Report::Entry& entry : report.specs)
        if (entry.formula) formulas.push_back(entry.formula.get());
    const std::vector<CheckResult> results = Checker(problem, settings).checkAll(formulas, task);
    const Checker quickest(problem, {.timeout = std::min(settings.timeout, Seconds(5))});
    auto result = results.begin();
    for (Report::Entry& entry : report.specs) {
        task.poll();
        if (entry.formula) entry.result = *result++;
        if (entry.result.verdict == Verdict::Holds)
            entry.assurance = assuranceOf(quickest, *entry.formula, task);
    }
    report.transient = findTransient(*problem, settings, task);
}

std::string counted(std::int64_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string settlingOf(const Transient& transient) {
    switch (transient.status) {
        case Transient::Status::Found:
            return fmt::format("every allowed start settles within {}, and then repeats every {}",
                               counted(transient.lasso.start, "step"),
                               counted(transient.lasso.period, "step"));
        case Transient::Status::Unbounded: return "every start settles, but no one bound covers them all";
        case Transient::Status::Never: return "never: events drift apart";
        default: return "not known: " + transient.reason;
    }
}

Rows summaryOf(const Report& report) {
    const System& system = *report.system;
    const Model& model = system.model();
    const Spectrum& spectrum = system.spectrum();
    const std::vector<ArcId>& critical = spectrum.criticalCircuit;
    std::string circuit =
        critical.empty() ? "none: there is no circuit" : system.name(system.arc(critical.front()).from);
    for (int i = 0; i < std::min<std::ptrdiff_t>(std::ssize(critical), mostNames); ++i)
        circuit += " → " + system.name(system.arc(critical[i]).to);
    if (std::ssize(critical) > mostNames) circuit += fmt::format(" → … ({} arcs)", critical.size());
    const std::string parts =
        spectrum.irreducible()
            ? "in one part (irreducible)"
            : fmt::format("in {} (reducible)", counted(std::ssize(spectrum.components), "part"));
    return {{"Network", fmt::format("{} and {}, {}", counted(model.eventCount(), "event"),
                                    counted(model.arcCount(), "arc"), parts)},
            {"Cycle time λ", amountText(spectrum.eigenvalue, model)},
            {"Bottleneck", circuit},
            {"Settling", settlingOf(report.transient)}};
}

std::string startOf(const Counterexample& found, const Model& model) {
    std::vector<std::string> parts;
    for (EventId event = 0; event < model.eventCount(); ++event)
        if (found.initial[event].isFinite())
            parts.push_back(model.events[event].name + " = " + amountText(found.initial[event], model));
    return fmt::format("Start: {}{}. {}", fmt::join(parts, ", "),
                       parts.size() < model.events.size() ? "; the other events have no time" : "",
                       found.lasso ? fmt::format("That orbit repeats every {} from step {}.",
                                                 counted(found.lasso->period, "step"), found.lasso->start)
                                   : "On that orbit, events drift apart.");
}

void addSpec(std::vector<Block>& blocks, const Report& report, int index) {
    const Report::Entry& entry = report.specs[index];
    const auto add = [&](Kind kind, const std::string& text) {
        if (!text.empty()) blocks.push_back({.kind = kind, .text = text, .spec = index});
    };
    add(Kind::Subheading, fmt::format("{}: {}", entry.name, nameOf(entry.result.verdict)));
    add(Kind::Code, entry.text);
    // A long formula reads no better in English.
    if (entry.english.size() < 600) add(Kind::Remark, entry.english);
    if (const auto& found = entry.result.counterexample) {
        add(Kind::Paragraph, found->explanation);
        add(Kind::Paragraph, startOf(*found, report.system->model()));
        add(Kind::Picture, "The counterexample to " + entry.name);
    } else if (entry.assurance) {
        add(Kind::Paragraph, entry.assurance->sentence);
        if (!entry.assurance->warning.empty()) add(Kind::Paragraph, "Warning. " + entry.assurance->warning);
    } else {
        add(Kind::Paragraph, "Not known: " + entry.result.reason + '.');
    }
}

void addModel(std::vector<Block>& blocks, const System& system) {
    const Model& model = system.model();
    blocks.push_back({.kind = Kind::Heading, .text = "Model"});
    Rows arcs{{"From", "To", "Time", "Trains", "Critical"}};
    for (ArcId id = 0; id < std::min(model.arcCount(), mostRows); ++id) {
        const Arc& arc = model.arcs[id];
        arcs.push_back({system.name(arc.from), system.name(arc.to), amountText(arc.time, model),
                        std::to_string(arc.tokens),
                        std::ranges::binary_search(system.spectrum().criticalArcs, id) ? "yes" : ""});
    }
    blocks.push_back({.kind = Kind::Table, .rows = std::move(arcs)});
    if (model.arcCount() > mostRows)
        blocks.push_back(
            {.kind = Kind::Remark,
             .text = fmt::format("These are the first {} of {} arcs.", mostRows, model.arcCount())});
    if (model.specs.empty()) return;
    blocks.push_back({.kind = Kind::Subheading, .text = "Initial set and specs, in full"});
    blocks.push_back({.kind = Kind::Code, .text = model.specs});
}

} // namespace

Report makeReport(std::shared_ptr<const System> system, const CheckSettings& settings, const Task& task) {
    const Model& model = system->model();
    const Sheet sheet = parseSheet(model.specs, model.names(), system->spectrum().eigenvalue, task);
    Report report{.system = system, .specs = entriesOf(sheet, model, settings.engine)};
    std::shared_ptr<const Problem> problem;
    try {
        report.transient.reason = "the initial set has an error";
        if (sheet.initial)
            problem = std::make_shared<const Problem>(system, *sheet.initial, task.within(settings.timeout));
    } catch (const std::runtime_error& error) {
        report.transient.reason = error.what();
        for (Report::Entry& entry : report.specs) entry.result.reason = error.what();
    }
    if (problem) check(report, problem, settings, task);
    task.poll();
    return report;
}

std::vector<Block> blocksOf(const Report& report) {
    const Model& model = report.system->model();
    std::vector<Block> blocks{
        {.kind = Kind::Title, .text = model.title.empty() ? "Headway report" : model.title}};
    if (!model.notes.empty()) blocks.push_back({.kind = Kind::Remark, .text = model.notes});
    blocks.push_back({.kind = Kind::Picture, .text = "The precedence graph"});
    blocks.push_back({.kind = Kind::Heading, .text = "Summary"});
    blocks.push_back({.kind = Kind::Facts, .rows = summaryOf(report)});
    if (!report.specs.empty()) {
        Rows verdicts{{"Spec", "Verdict", "Engine"}};
        for (const Report::Entry& entry : report.specs)
            verdicts.push_back({entry.name, std::string(nameOf(entry.result.verdict)),
                                std::string(nameOf(entry.result.engine))});
        blocks.push_back({.kind = Kind::Heading, .text = "Verdicts"});
        blocks.push_back({.kind = Kind::Table, .rows = std::move(verdicts)});
    }
    for (int index = 0; index < std::ssize(report.specs); ++index) addSpec(blocks, report, index);
    addModel(blocks, *report.system);
    return blocks;
}

} // namespace headway
