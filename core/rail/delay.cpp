#include "core/rail/delay.h"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "core/model/system.h"
#include "core/rail/slack_graph.h"
#include "core/rail/wording.h"

namespace headway {
namespace {

constexpr std::size_t mostLateness = 500'000;
constexpr Step mostSteps = 100'000;
/// How long a delay that lasts is followed after every event has had its worst.
constexpr Step epilogue = 8;

std::vector<Impact> hitsOf(SlackGraph& graph, EventId origin, const Rational& delay, const Task& task) {
    std::vector<Impact> hits{{origin, delay}};
    const auto note = [&](EventId event, const Rational& slack, ArcId arc) {
        if (slack >= delay) return SlackGraph::Next::Stop;
        if (event != origin) hits.push_back({event, delay - slack, arc});
        return SlackGraph::Next::Continue;
    };
    graph.search(origin, note, task);
    return hits;
}

/// A circuit has no slack exactly if its mean is the period.
bool reachesTightCircuit(const std::vector<Impact>& hits, const System& system, const Rational& period) {
    if (system.spectrum().eigenvalue != Time(period)) return false;
    std::vector<bool> critical(system.events());
    for (const ArcId arc : system.spectrum().criticalArcs) critical[system.arc(arc).to] = true;
    return std::ranges::any_of(hits, [&](const Impact& hit) { return critical[hit.event]; });
}

/// Visits only the departures that are late, each after all that it waits for.
void follow(DelaySpread& spread, const System& system, const SlackGraph& graph, const Task& task) {
    std::vector<int> rank(system.events());
    for (int i = 0; i < system.events(); ++i) rank[system.order()[i]] = i;
    std::vector<Time> awaited(system.events());
    for (const Impact& hit : spread.hits) awaited[hit.event] = hit.worst;
    auto stillAwaited = spread.hits.size();
    Step lastStep = mostSteps;

    const Impact& first = spread.hits.front();
    std::map<std::pair<Step, int>, Lateness> pending{{{0, rank[first.event]}, {0, first.event, first.worst}}};
    while (!pending.empty()) {
        const Lateness now = std::move(pending.extract(pending.begin()).mapped());
        const bool full = spread.late.size() + pending.size() >= mostLateness;
        if (now.step > spread.horizon && (now.step > lastStep || full)) {
            if (spread.ending == DelaySpread::Ending::Recovers) spread.ending = DelaySpread::Ending::Outruns;
            return;
        }
        if (spread.late.size() % 1024 == 0) task.poll();
        spread.horizon = now.step;
        spread.late.push_back(now);
        if (awaited[now.event] == Time(now.delay)) {
            awaited[now.event] = Time::epsilon();
            if (--stillAwaited == 0 && spread.ending == DelaySpread::Ending::Lasts)
                lastStep = now.step + epilogue;
        }
        for (const ArcId id : graph.outgoing(now.event)) {
            if (graph.slack(id) >= now.delay) continue;
            const Arc& arc = system.arc(id);
            const Lateness passed{now.step + arc.tokens, arc.to, now.delay - graph.slack(id), id};
            if (Lateness& next = pending[{passed.step, rank[arc.to]}]; passed.delay > next.delay)
                next = passed;
        }
    }
}

} // namespace

DelaySpread spreadDelay(const System& system, const Timetable& timetable, EventId origin,
                        const Rational& delay, const Task& task) {
    if (delay.sign() <= 0) throw InputError("a delay must be positive");
    SlackGraph graph(system.model(), runnableSlacks(system.model(), timetable));
    DelaySpread spread{.hits = hitsOf(graph, origin, delay, task)};
    if (reachesTightCircuit(spread.hits, system, timetable.period))
        spread.ending = DelaySpread::Ending::Lasts;
    follow(spread, system, graph, task);
    if (spread.ending != DelaySpread::Ending::Recovers) return spread;

    for (const Lateness& late : spread.late) {
        const Rational due = timetable.times[late.event] + timetable.period * late.step;
        spread.settlingTime = std::max(spread.settlingTime, due + late.delay - timetable.times[origin]);
    }
    return spread;
}

std::string describe(const DelaySpread& spread, const Model& model) {
    const Impact& first = spread.hits.front();
    const auto others = std::ssize(spread.hits) - 1;
    std::string text = fmt::format("A delay of {} at {} hits ", withUnit(first.worst, model),
                                   model.events[first.event].name);
    if (others == 0)
        text += "no other event. ";
    else
        text +=
            fmt::format("{}{} {} by {}. ", counted(others, "other event"), others == 1 ? ":" : ", at worst",
                        model.events[spread.hits[1].event].name, withUnit(spread.hits[1].worst, model));
    switch (spread.ending) {
        case DelaySpread::Ending::Recovers:
            return text + fmt::format("The network has recovered after {}, and is on time from step {}.",
                                      withUnit(spread.settlingTime, model), spread.horizon + 1);
        case DelaySpread::Ending::Lasts:
            return text + "The network never recovers, because the delay reaches a circuit without slack.";
        case DelaySpread::Ending::Outruns:
            return text + fmt::format("It dies out, but not within the {} that were followed.",
                                      counted(spread.horizon + 1, "step"));
    }
    return text;
}

} // namespace headway
