#include <algorithm>
#include <set>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "app/cli/input.h"
#include "app/cli/output.h"
#include "core/model/system.h"

namespace headway::cli {

namespace {

/// A model may have as many eigenvectors as events, and together they would be its size squared.
constexpr std::size_t mostEigenvectorEntries = 5'000'000;
constexpr int mostEigenvectorsShown = 6;
constexpr std::size_t mostNamesShown = 40;

bool eigenvectorsFit(const System& system) {
    return system.spectrum().criticalComponents.size() * system.events() <= mostEigenvectorEntries;
}

std::string_view nameOf(Periodicity periodicity) {
    return periodicity == Periodicity::Bounded     ? "bounded"
           : periodicity == Periodicity::Unbounded ? "unbounded"
                                                   : "never";
}

std::string_view meaningOf(Periodicity periodicity) {
    switch (periodicity) {
        case Periodicity::Bounded: return "every orbit becomes periodic, within one bound";
        case Periodicity::Unbounded: return "every orbit becomes periodic, but no one bound covers all";
        default: return "events drift apart";
    }
}

/// Parallel arcs make one pair.
Json criticalPairs(const System& system) {
    Json pairs = Json::array();
    std::set<std::pair<EventId, EventId>> seen;
    for (const ArcId id : system.spectrum().criticalArcs) {
        const Arc& arc = system.arc(id);
        if (seen.emplace(arc.from, arc.to).second)
            pairs.push_back(Json::array({system.name(arc.from), system.name(arc.to)}));
    }
    return pairs;
}

Exit printAsJson(const System& system, const Task& task) {
    const Spectrum& spectrum = system.spectrum();
    Json answer;
    answer["events"] = system.model().names();
    answer["irreducible"] = spectrum.irreducible();
    answer["eigenvalue"] = spectrum.eigenvalue.toString();
    answer["cycle_time"] = jsonOf(spectrum.cycleTimes);
    answer["critical_arcs"] = criticalPairs(system);
    answer["periodicity"] = nameOf(spectrum.periodicity);
    const std::size_t count = spectrum.criticalComponents.size();
    const bool fits = eigenvectorsFit(system);
    if (!fits)
        answer["reason"] = fmt::format("the {} eigenvectors are past the limit of {} entries in all", count,
                                       mostEigenvectorEntries);
    answer["eigenvectors"] = fits ? Json::array() : Json();
    for (int i = 0; fits && i < static_cast<int>(count); ++i)
        answer["eigenvectors"].push_back(jsonOf(system.eigenvector(i, task)));
    printJson(answer);
    return fits ? Exit::Done : Exit::Unknown;
}

std::string bottleneckText(const System& system) {
    const Spectrum& spectrum = system.spectrum();
    const std::vector<ArcId>& circuit = spectrum.criticalCircuit;
    if (circuit.empty()) return "none: there is no circuit";
    std::string text = system.name(system.arc(circuit.front()).from);
    for (std::size_t i = 0; i < std::min(circuit.size(), mostNamesShown); ++i)
        text += " → " + system.name(system.arc(circuit[i]).to);
    if (circuit.size() > mostNamesShown) text += fmt::format(" → … ({} arcs)", circuit.size());
    const auto others = std::ssize(spectrum.criticalArcs) - std::ssize(circuit);
    return others == 0 ? text : fmt::format("{}, and {}", text, countText(others, "more critical arc"));
}

void printEvents(const System& system, const Task& task) {
    const int count = static_cast<int>(system.spectrum().criticalComponents.size());
    std::vector<std::vector<std::string>> rows{{"Event", "Cycle time"}};
    for (EventId event = 0; event < system.events(); ++event)
        rows.push_back({system.name(event), system.spectrum().cycleTimes[event].toDisplay()});
    for (int i = 0; i < std::min(count, mostEigenvectorsShown); ++i) {
        rows[0].push_back(count == 1 ? "Eigenvector" : fmt::format("Eigenvector {}", i + 1));
        const Vector eigenvector = system.eigenvector(i, task);
        for (EventId event = 0; event < system.events(); ++event)
            rows[event + 1].push_back(eigenvector[event].toDisplay());
    }
    printTable(rows, 1);
    if (count > mostEigenvectorsShown)
        printLine(fmt::format("There are {} eigenvectors{}.", count,
                              eigenvectorsFit(system) ? "; --json gives them all" : ""));
}

Exit analyze(const Invocation& invocation) {
    const OpenModel open(invocation);
    const System& system = open.system();
    if (invocation.json()) return printAsJson(system, invocation.task());

    const Model& model = open.model();
    const Spectrum& spectrum = system.spectrum();
    if (!model.title.empty()) printLine(model.title);
    printTable({
        {"Network",
         fmt::format("{}, {}; {}", countText(model.eventCount(), "event"), countText(model.arcCount(), "arc"),
                     spectrum.irreducible()
                         ? "irreducible"
                         : "reducible, with " + countText(std::ssize(spectrum.components), "component"))},
        {"Cycle time λ", timeText(spectrum.eigenvalue, model)},
        {"Bottleneck", bottleneckText(system)},
        {"Periodicity", fmt::format("{}: {}", nameOf(spectrum.periodicity), meaningOf(spectrum.periodicity))},
    });
    printLine();
    printEvents(system, invocation.task());
    return Exit::Done;
}

} // namespace

Command analyzeCommand() {
    return {.name = "analyze",
            .summary = "Find the cycle time, the bottleneck and the eigenvectors",
            .options = {modelArgument()},
            .example = "line.toml",
            .run = analyze};
}

} // namespace headway::cli
