#include "core/dynamics/zone.h"

#include <algorithm>
#include <deque>

#include "core/algebra/digraph.h"

namespace headway {

namespace {

int nodeOf(EventId event, int events) {
    return event == timeZero ? events : event;
}

/// One node for each event and a last one for 0, with strict gaps widened by `margin`.
SparseMatrix gapGraph(int events, const std::vector<Gap>& gaps, const Rational& margin) {
    std::vector<SparseMatrix::Entry> entries;
    for (const Gap& gap : gaps)
        entries.push_back({nodeOf(gap.earlier, events), nodeOf(gap.later, events),
                           gap.strict ? gap.least + margin : gap.least});
    return {events + 1, std::move(entries)};
}

/// The earliest times, none below 0, that meet every gap; by Bellman and Ford.
std::optional<std::vector<Rational>> earliestSolution(const SparseMatrix& outgoing, const Task& task) {
    std::vector<Rational> time(outgoing.size());
    std::vector<int> pathLength(outgoing.size());
    std::vector<bool> queued(outgoing.size());
    std::deque<int> queue;
    const auto enqueue = [&](int node) {
        if (queued[node] || outgoing.row(node).empty()) return;
        queued[node] = true;
        queue.push_back(node);
    };
    for (int node = outgoing.size() - 1; node >= 0; --node) enqueue(node);
    for (const auto involved = std::ssize(queue); !queue.empty(); queue.pop_front()) {
        task.poll();
        const int from = queue.front();
        queued[from] = false;
        for (int e : outgoing.row(from)) {
            const int to = outgoing.column(e);
            if (time[from] + outgoing.value(e) <= time[to]) continue;
            time[to] = time[from] + outgoing.value(e);
            pathLength[to] = pathLength[from] + 1;
            if (pathLength[to] > involved) return std::nullopt;
            enqueue(to);
        }
    }
    return time;
}

/// Strict gaps that can be met at all can be met with a margin of one part in more than the number of nodes.
/// Larger margins are tried first, for rounder numbers.
std::optional<std::vector<Rational>> strictSolution(int events, const std::vector<Gap>& gaps,
                                                    const Rational& denominator, const Task& task) {
    for (Rational parts = 1;; parts *= 10) {
        auto solution = earliestSolution(gapGraph(events, gaps, 1 / (parts * denominator)), task);
        if (solution || parts > events + 1) return solution;
    }
}

/// Events joined by a circuit of gaps with no slack are at a fixed distance.
StrongComponents rigidGroups(const SparseMatrix& outgoing, const std::vector<Rational>& solution) {
    std::vector<int> starts{0}, tight;
    for (int from = 0; from < outgoing.size(); ++from) {
        for (int e : outgoing.row(from))
            if (solution[from] + outgoing.value(e) == solution[outgoing.column(e)])
                tight.push_back(outgoing.column(e));
        starts.push_back(static_cast<int>(tight.size()));
    }
    return strongComponents(starts, tight);
}

} // namespace

std::optional<Zone> Zone::of(std::vector<bool> started, std::vector<Gap> gaps, const Task& task) {
    const int events = static_cast<int>(started.size());
    Zone zone;
    zone.outgoing_ = gapGraph(events, gaps, 0);
    auto solution = std::ranges::any_of(gaps, &Gap::strict)
                        ? strictSolution(events, gaps, zone.outgoing_.denominator(), task)
                        : earliestSolution(zone.outgoing_, task);
    if (!solution) return std::nullopt;
    zone.potential_ = std::move(*solution);

    const StrongComponents rigid = rigidGroups(zone.outgoing_, zone.potential_);
    const StrongComponents tied = strongComponents(zone.outgoing_.rowStarts(), zone.outgoing_.columns());
    std::vector<bool> hasPivot(rigid.count());
    zone.point_.resize(events);
    zone.boundedSpread_ = true;
    for (EventId event = 0; event < events; ++event) {
        if (!started[event]) continue;
        zone.point_[event] = zone.potential_[event] - zone.potential_[events];
        if (!hasPivot[rigid.componentOf[event]]) zone.pivots_.push_back(event);
        hasPivot[rigid.componentOf[event]] = true;
        if (tied.componentOf[event] != tied.componentOf[zone.pivots_.front()]) zone.boundedSpread_ = false;
    }
    zone.started_ = std::move(started);
    zone.gaps_ = std::move(gaps);
    return zone;
}

bool Zone::contains(const Vector& start) const {
    if (!std::ranges::equal(start, started_, {}, &Time::isFinite)) return false;
    const auto timeOf = [&](EventId event) { return event == timeZero ? Rational() : start[event].value(); };
    return std::ranges::all_of(gaps_, [&](const Gap& gap) {
        const Rational actual = timeOf(gap.later) - timeOf(gap.earlier);
        return gap.strict ? actual > gap.least : actual >= gap.least;
    });
}

Vector Zone::generator(EventId event, const Task& task) const {
    if (outgoing_.row(event).empty()) {
        Vector alone(started_.size());
        alone[event] = 0;
        return alone;
    }
    Vector times = heaviestPaths(outgoing_, potential_, event, task);
    times.pop_back();
    return times;
}

Vector Zone::placed(Vector start) const {
    std::optional<Rational> shift;
    for (const Time& time : start)
        if (time.isFinite() && (!shift || -time.value() > *shift)) shift = -time.value();
    if (!shift) return start;
    for (const Gap& gap : gaps_)
        if (gap.earlier == timeZero) shift = std::max(*shift, gap.least - start[gap.later].value());
    for (const Gap& gap : gaps_)
        if (gap.later == timeZero) shift = std::min(*shift, -gap.least - start[gap.earlier].value());
    for (Time& time : start) time = time + *shift;
    return start;
}

} // namespace headway
