#include "core/rail/improvement.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/model/system.h"
#include "core/rail/slack_graph.h"
#include "core/rail/wording.h"

namespace headway {
namespace {

/// Each is a few seconds of work.
constexpr std::int64_t mostArcsFollowed = 10'000'000;
constexpr std::int64_t mostArcsAnalysed = 4'000'000;

/// The critical arcs, with those of the circuit that is shown as the bottleneck first.
std::vector<ArcId> candidatesOf(const System& system) {
    std::vector<ArcId> candidates = system.spectrum().criticalCircuit;
    std::vector<bool> taken(system.model().arcs.size());
    for (const ArcId arc : candidates) taken[arc] = true;
    for (const ArcId arc : system.spectrum().criticalArcs)
        if (!taken[arc]) candidates.push_back(arc);
    const auto most = std::max<std::size_t>(1, mostArcsAnalysed / (taken.size() + 1));
    candidates.resize(std::min(candidates.size(), most));
    return candidates;
}

} // namespace

// With the cycle time as the period, an arc's room is the least slack of a circuit through it.
std::vector<std::optional<Rational>> roomToGrow(const System& system, const Task& task) {
    const Model& model = system.model();
    const Spectrum& spectrum = system.spectrum();
    std::vector<std::optional<Rational>> room(model.arcs.size());
    if (!spectrum.eigenvalue.isFinite()) return room;
    const Rational& cycleTime = spectrum.eigenvalue.value();
    SlackGraph graph(model, slacksOf(model, feasibleTimes(system, cycleTime), cycleTime));
    for (const ArcId arc : spectrum.criticalArcs) room[arc] = 0;

    std::vector<EventId> wantedBy(model.events.size(), -1);
    std::vector<Rational> wayBack(model.events.size());
    std::int64_t followed = 0;
    for (EventId head = 0; head < system.events(); ++head) {
        if (head % 1024 == 1023) task.report("Finding each arc's room to grow", 1.0 * head / system.events());
        const auto inside = [&](EventId event) {
            return spectrum.componentOf[event] == spectrum.componentOf[head];
        };
        const auto isOpen = [&](ArcId arc) { return !room[arc] && inside(system.arc(arc).from); };
        int wanted = 0;
        for (const ArcId arc : system.incoming(head))
            if (const EventId tail = system.arc(arc).from; isOpen(arc) && tail != head)
                wanted += std::exchange(wantedBy[tail], head) != head ? 1 : 0;

        const auto note = [&](EventId event, const Rational& slack, ArcId) {
            if (!inside(event)) return SlackGraph::Next::SkipOnward;
            wayBack[event] = slack;
            return wantedBy[event] == head && --wanted == 0 ? SlackGraph::Next::Stop
                                                            : SlackGraph::Next::Continue;
        };
        if (wanted > 0) followed += graph.search(head, note, task);
        if (followed > mostArcsFollowed)
            throw GaveUp(
                GaveUp::Cause::Limit,
                fmt::format(
                    "finding each arc's room to grow would follow more than the limit of {} million arcs",
                    mostArcsFollowed / 1'000'000));
        wayBack[head] = 0;
        for (const ArcId arc : system.incoming(head))
            if (isOpen(arc)) room[arc] = graph.slack(arc) + wayBack[system.arc(arc).from];
    }
    return room;
}

std::vector<ExtraTrain> extraTrains(const System& system, const Task& task) {
    std::vector<SparseMatrix::Entry> entries;
    std::vector<int> tokens;
    std::vector<int> entryOf(system.model().arcs.size());
    for (EventId event = 0; event < system.events(); ++event)
        for (const ArcId arc : system.incoming(event)) {
            entryOf[arc] = static_cast<int>(entries.size());
            entries.push_back({event, system.arc(arc).from, system.arc(arc).time});
            tokens.push_back(system.arc(arc).tokens);
        }
    const SparseMatrix times(system.events(), std::move(entries));

    std::vector<ExtraTrain> trains;
    for (const ArcId arc : candidatesOf(system)) {
        task.poll();
        ++tokens[entryOf[arc]];
        trains.push_back({arc, spectrum(times, tokens, task).eigenvalue.value()});
        --tokens[entryOf[arc]];
    }
    std::ranges::stable_sort(trains, {}, &ExtraTrain::cycleTime);
    return trains;
}

std::string describe(const std::vector<ExtraTrain>& trains, const System& system) {
    if (trains.empty()) return "There is no circuit, so there is no bottleneck.";
    const Model& model = system.model();
    const Rational& before = system.spectrum().eigenvalue.value();
    const ExtraTrain& best = trains.front();
    const std::size_t critical = system.spectrum().criticalArcs.size();
    const std::string caveat =
        trains.size() < critical
            ? fmt::format(" Only {} of the {} critical arcs were tried.", trains.size(), critical)
            : "";
    if (best.cycleTime < before)
        return fmt::format("One more train on {} cuts the cycle time from {} to {}.{}",
                           arcName(best.arc, model), withUnit(before, model), withUnit(best.cycleTime, model),
                           caveat);
    return fmt::format("No single extra train cuts the cycle time of {}{}.{}", withUnit(before, model),
                       before.sign() > 0 ? ", because another circuit is just as slow" : "", caveat);
}

} // namespace headway
