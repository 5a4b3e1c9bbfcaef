#include "core/rail/line_specs.h"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "core/rail/units.h"
#include "core/spec/printing.h"

namespace headway {
namespace {

constexpr int unreached = -1;

std::vector<EventId> terminiOf(const Model& model) {
    std::vector<EventId> termini;
    for (const Arc& arc : model.arcs)
        if (arc.from == arc.to && !model.events[arc.from].station.empty()) termini.push_back(arc.from);
    std::ranges::sort(termini);
    termini.erase(std::unique(termini.begin(), termini.end()), termini.end());
    return termini;
}

/// The paper's d: the fewest links from a terminus, and so the step at which the first train calls.
std::vector<int> linksFrom(const std::vector<EventId>& termini, const Model& model) {
    std::vector<std::vector<EventId>> onward(model.events.size());
    for (const Arc& arc : model.arcs)
        if (model.events[arc.from].station != model.events[arc.to].station)
            onward[arc.from].push_back(arc.to);
    std::vector<int> distance(model.events.size(), unreached);
    for (const EventId terminus : termini) distance[terminus] = 0;
    std::vector<EventId> queue = termini;
    for (std::size_t head = 0; head < queue.size(); ++head)
        for (const EventId next : onward[queue[head]]) {
            if (distance[next] != unreached) continue;
            distance[next] = distance[queue[head]] + 1;
            queue.push_back(next);
        }
    return distance;
}

/// A name for a bound variable that hides no event.
std::string variable(const Model& model, std::string name) {
    while (model.find(name)) name += '_';
    return name;
}

std::string setOf(const Model& model, const std::vector<EventId>& events) {
    constexpr std::size_t width = 90;
    std::string text;
    std::size_t lineStart = 0;
    for (const EventId event : events) {
        const std::string name = quoteName(model.events[event].name);
        if (!text.empty()) text += ',';
        if (!text.empty() && text.size() - lineStart + name.size() > width) {
            lineStart = text.size();
            text += "\n   ";
        }
        text += (text.empty() ? "" : " ") + name;
    }
    return '{' + text + '}';
}

/// One line for each two platforms that a line has at a station.
std::string alternations(const Model& model, const std::vector<EventId>& termini, const std::string& a,
                         const std::string& b) {
    const std::vector<int> distance = linksFrom(termini, model);
    std::map<std::pair<LineId, std::string>, std::vector<EventId>> seen;
    std::vector<std::pair<EventId, EventId>> pairs;
    for (EventId event = 0; event < model.eventCount(); ++event) {
        if (model.events[event].station.empty() || distance[event] == unreached) continue;
        std::vector<EventId>& others = seen[{model.events[event].line, model.events[event].station}];
        for (const EventId other : others) pairs.emplace_back(other, event);
        others.push_back(event);
    }
    std::ranges::sort(pairs);

    std::string text;
    for (const auto& [one, other] : pairs) {
        const int first = std::max(distance[one], distance[other]);
        text += fmt::format(
            "  {0} (exists {1}, {2} in {{{3}, {4}}} where {1} != {2}: G {1}[{5}] < {2}[{5}] < {1}[{6}])\n",
            text.empty() ? ' ' : '&', a, b, quoteName(model.events[one].name),
            quoteName(model.events[other].name), first, first + 1);
    }
    return text;
}

} // namespace

std::string railwaySpecs(const Model& model) {
    const std::vector<EventId> termini = terminiOf(model);
    if (termini.empty()) return {};
    const std::string a = variable(model, "a");
    const std::string b = variable(model, "b");

    std::string text = fmt::format(R"(set {0} = {1}
start {0}
init forall {2} in {0}: 0 <= {2} <= {4}

# Departures from the termini stay close.
spec spread: G (forall {2}, {3} in {0} where {2} != {3}: {2} - {3} <= {4})

# Any two termini send off a train together at some point.
spec together: forall {2}, {3} in {0} where {2} != {3}: F ({2} = {3})
)",
                                   terminiSet, setOf(model, termini), a, b,
                                   (Rational(300) / secondsIn(model.unit).value_or(1)).toDecimal());
    if (const std::string lines = alternations(model, termini, a, b); !lines.empty())
        text +=
            "\n# Once trains have reached both platforms of a station, they take turns.\nspec alternate:\n" +
            lines;
    return text;
}

} // namespace headway
