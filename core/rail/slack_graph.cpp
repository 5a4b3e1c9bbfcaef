#include "core/rail/slack_graph.h"

#include <queue>

#include "core/model/system.h"

namespace headway {

std::vector<Rational> slacksOf(const Model& model, std::span<const Rational> times, const Rational& period) {
    std::vector<Rational> slacks;
    slacks.reserve(model.arcs.size());
    for (const Arc& arc : model.arcs)
        slacks.push_back(times[arc.to] + period * arc.tokens - times[arc.from] - arc.time);
    return slacks;
}

std::vector<Rational> feasibleTimes(const System& system, const Rational& period) {
    // The potential suits each component by itself. Move each as early as those upstream of it allow.
    const Spectrum& spectrum = system.spectrum();
    std::vector<Rational> times = spectrum.potential;
    for (const Component& component : spectrum.components) {
        Time shift;
        for (const EventId event : component.events)
            for (const ArcId id : system.incoming(event))
                if (const Arc& arc = system.arc(id);
                    spectrum.componentOf[arc.from] != spectrum.componentOf[event])
                    shift = std::max<Time>(shift,
                                           times[arc.from] + arc.time - period * arc.tokens - times[event]);
        for (const EventId event : component.events) times[event] += shift.value();
    }
    return times;
}

SlackGraph::SlackGraph(const Model& model, std::vector<Rational> slacks)
    : model_(model),
      slacks_(std::move(slacks)),
      outgoing_(model.events.size()),
      labels_(model.events.size()) {
    for (ArcId arc = 0; arc < model.arcCount(); ++arc) outgoing_[model.arcs[arc].from].push_back(arc);
}

std::int64_t SlackGraph::search(EventId origin, const Visitor& visit, const Task& task) {
    using Entry = std::pair<Rational, EventId>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    std::int64_t followed = 0;
    ++searches_;
    const auto leave = [&](EventId event, const Rational& before) {
        for (const ArcId arc : outgoing_[event]) {
            if (followed++ % 4096 == 0) task.poll();
            const EventId next = model_.arcs[arc].to;
            Rational after = before + slacks_[arc];
            if (labels_[next].search == searches_ && labels_[next].slack <= after) continue;
            labels_[next] = {searches_, after, arc};
            queue.emplace(std::move(after), next);
        }
    };

    leave(origin, 0);
    while (!queue.empty()) {
        const auto [reached, event] = queue.top();
        queue.pop();
        if (reached != labels_[event].slack) continue;
        const Next next = visit(event, reached, labels_[event].arc);
        if (next == Next::Stop) break;
        if (next == Next::Continue) leave(event, reached);
    }
    return followed;
}

} // namespace headway
