#include "core/spec/patterns.h"

#include <algorithm>
#include <queue>

#include <fmt/format.h>

#include "core/spec/printing.h"

namespace headway {

namespace {

constexpr auto all = std::to_array<Pattern>({
    {.title = "Stay within a gap",
     .name = "close",
     .purpose = "Two events are never far apart, whichever comes first.",
     .eventLabels = {"Event", "Other event"},
     .timeLabels = {"Largest gap"},
     .formula = "G (abs({a} - {b}) <= {t})"},
    {.title = "Minimum headway",
     .name = "spaced",
     .purpose = "An event never repeats too soon.",
     .eventLabels = {"Event"},
     .timeLabels = {"Shortest headway"},
     .formula = "G ({a}[1] - {a} >= {t})"},
    {.title = "Maximum headway",
     .name = "frequent",
     .purpose = "Nobody waits too long for an event to repeat.",
     .eventLabels = {"Event"},
     .timeLabels = {"Longest headway"},
     .formula = "G ({a}[1] - {a} <= {t})"},
    {.title = "Keep a connection",
     .name = "connection",
     .purpose = "There is always time to change, and the wait is never long.",
     .eventLabels = {"Arrival", "Departure"},
     .timeLabels = {"Longest wait", "Time to change"},
     .formula = "G ({u} <= {b} - {a} <= {t})"},
    {.title = "Alternate",
     .name = "alternate",
     .purpose = "Two events take strict turns.",
     .eventLabels = {"First event", "Second event"},
     .formula = "G ({a} < {b} < {a}[1])"},
    {.title = "Eventually synchronise",
     .name = "synchronised",
     .purpose = "Two events end up happening together, for good.",
     .eventLabels = {"Event", "Other event"},
     .formula = "F G ({a} = {b})"},
    {.title = "Settle to a steady period",
     .name = "steady",
     .purpose = "An event ends up repeating at even intervals.",
     .eventLabels = {"Event"},
     .timeLabels = {"Period"},
     .formula = "F G ({a}[1] - {a} = {t})"},
    {.title = "Recover within n steps",
     .name = "recovers",
     .purpose = "A headway that is too long is soon followed by one that is not.",
     .eventLabels = {"Event"},
     .timeLabels = {"Longest headway"},
     .stepsLabel = "Steps to recover",
     .formula = "G ({a}[1] - {a} > {t} -> F[1..{n}] {a}[1] - {a} <= {t})"},
});

/// A variable must not hide a subject.
std::string variableBeside(std::string name, std::span<const Subject> subjects) {
    while (std::ranges::count(subjects, name, &Subject::name) > 0) name += '_';
    return name;
}

} // namespace

std::span<const Pattern> patterns() {
    return all;
}

std::vector<Step> firstTimedSteps(const Model& model, const std::vector<bool>& started) {
    std::vector<Step> first(started.size());
    if (std::ranges::all_of(started, std::identity())) return first;
    std::vector<std::vector<ArcId>> outgoing(started.size());
    for (ArcId id = 0; id < model.arcCount(); ++id) outgoing[model.arcs[id].from].push_back(id);

    // Dijkstra's method, with tokens for lengths. Step 0 acts only through arcs with tokens.
    using Arrival = std::pair<Step, EventId>;
    std::priority_queue<Arrival, std::vector<Arrival>, std::greater<>> arrivals;
    for (const Arc& arc : model.arcs)
        if (started[arc.from] && arc.tokens > 0) arrivals.emplace(arc.tokens, arc.to);
    std::vector<bool> reached(started.size());
    while (!arrivals.empty()) {
        const auto [step, event] = arrivals.top();
        arrivals.pop();
        if (reached[event]) continue;
        reached[event] = true;
        if (!started[event]) first[event] = step;
        for (const ArcId id : outgoing[event])
            arrivals.emplace(step + model.arcs[id].tokens, model.arcs[id].to);
    }
    return first;
}

std::string formulaOf(const Pattern& pattern, const PatternChoices& choices) {
    const auto subjects = std::span(choices.subjects).first(pattern.eventLabels[1].empty() ? 1 : 2);
    std::array<std::string, 2> terms;
    std::vector<std::string> binders;
    for (std::size_t i = 0; i < subjects.size(); ++i) {
        const Subject& subject = subjects[i];
        terms[i] = subject.is == Subject::Is::Event ? quoteName(subject.name)
                                                    : variableBeside(i == 0 ? "p" : "q", subjects);
        if (subject.is == Subject::Is::Event) continue;
        binders.push_back(terms[i] + " in " +
                          (subject.is == Subject::Is::Set ? quoteName(subject.name) : "events"));
    }
    if (binders.size() == 2 && subjects[0] == subjects[1]) binders[0] = terms[0];

    std::string body = fmt::format(fmt::runtime(pattern.formula), fmt::arg("a", terms[0]),
                                   fmt::arg("b", terms[1]), fmt::arg("t", numberText(choices.times[0])),
                                   fmt::arg("u", numberText(choices.times[1])), fmt::arg("n", choices.steps));
    if (pattern.isInvariant() && choices.firstStep > 0)
        body.insert(0, fmt::format("X[{}] ", choices.firstStep));
    if (binders.empty()) return body;
    const std::string filter = subjects.size() == 2 ? fmt::format(" where {} != {}", terms[0], terms[1]) : "";
    return fmt::format("forall {}{}: {}", fmt::join(binders, ", "), filter, body);
}

} // namespace headway
