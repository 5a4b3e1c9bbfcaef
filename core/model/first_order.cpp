#include "core/model/first_order.h"

#include <algorithm>
#include <map>

#include "core/model/system.h"

namespace headway {

namespace {

void requireRoom(std::size_t entries) {
    if (entries > 10'000'000)
        throw GaveUp(GaveUp::Cause::Limit,
                     "with its trains written out, this model is past the limit of 10 million dependencies");
}

} // namespace

SparseMatrix firstOrderMatrix(const System& system, const Task& task) {
    std::vector<int> remembered(system.events());
    for (const Arc& arc : system.model().arcs)
        remembered[arc.from] = std::max(remembered[arc.from], arc.tokens - 1);

    // Each event's helpers form a chain: the state of age a holds its time of a steps ago.
    std::vector<SparseMatrix::Entry> entries;
    std::vector<int> firstHelper(system.events());
    const auto stateOf = [&](EventId event, int age) {
        return age == 0 ? event : firstHelper[event] + age - 1;
    };
    int states = system.events();
    for (EventId event = 0; event < system.events(); ++event) {
        firstHelper[event] = states;
        for (int age = 0; age < remembered[event]; ++age)
            entries.push_back({states++, stateOf(event, age), 0});
        requireRoom(entries.size());
    }

    // An arc without tokens passes on all that its source waits for.
    std::vector<std::pair<std::size_t, std::size_t>> rowOf(system.events());
    std::map<int, Time> row;
    for (EventId event : system.order()) {
        task.poll();
        row.clear();
        for (ArcId id : system.incoming(event)) {
            const Arc& arc = system.arc(id);
            if (arc.tokens > 0) {
                raiseTo(row[stateOf(arc.from, arc.tokens - 1)], arc.time);
                continue;
            }
            for (std::size_t e = rowOf[arc.from].first; e < rowOf[arc.from].second; ++e)
                raiseTo(row[entries[e].column], entries[e].value + arc.time);
        }
        rowOf[event] = {entries.size(), entries.size() + row.size()};
        for (const auto& [state, time] : row) entries.push_back({event, state, time.value()});
        requireRoom(entries.size());
    }
    return {states, std::move(entries)};
}

} // namespace headway
