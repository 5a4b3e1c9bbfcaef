#include "core/algebra/spectrum.h"

#include <algorithm>
#include <numeric>

#include "core/algebra/digraph.h"
#include "core/algebra/howard.h"
#include "core/algebra/sparse_matrix.h"

namespace headway {

namespace {

bool fitsWords(const SparseMatrix& a, int mostTokens) {
    return std::ssize(a.scaled()) == a.entryCount() &&
           labelsFitWords(a.size(), a.magnitude() * a.denominator(), mostTokens);
}

std::vector<Rational> wholeTimes(const SparseMatrix& a) {
    std::vector<Rational> times(a.entryCount());
    for (int e = 0; e < a.entryCount(); ++e) times[e] = a.value(e) * a.denominator();
    return times;
}

template <class Label>
Time meanOf(const LargestMean<Label>& found, const Rational& denominator) {
    return found.hasCircuit ? Time(Rational(found.time) / (denominator * found.tokens)) : Time();
}

class SpectrumBuilder {
public:
    SpectrumBuilder(const SparseMatrix& a, std::span<const int> tokens, const Task& task)
        : a_(a),
          tokens_(tokens),
          task_(task),
          parts_(strongComponents(a.rowStarts(), a.columns())),
          local_(a.size()),
          saturated_(a.entryCount()) {
        result_.componentOf = parts_.componentOf;
        result_.potential.resize(a.size());
    }

    Spectrum build() {
        if (fitsWords(a_, tokens_.empty() ? 1 : std::max(1, std::ranges::max(tokens_))))
            findMeans<std::int32_t>(a_.scaled());
        else
            findMeans<Rational>(wholeTimes(a_));
        followUpstream();
        findCriticalGraphs();
        classify();
        return std::move(result_);
    }

private:
    int tokensOf(int arc) const { return tokens_.empty() ? 1 : tokens_[arc]; }

    template <class Weight>
    void findMeans(std::span<const Weight> times) {
        std::vector<int> starts, from, tokens, arcs;
        std::vector<Weight> time;
        from.reserve(times.size());
        arcs.reserve(times.size());
        time.reserve(times.size());
        for (int c = 0; c < parts_.count(); ++c) {
            const auto members = parts_.members(c);
            for (int i = 0; i < std::ssize(members); ++i) local_[members[i]] = i;
            starts.assign(1, 0);
            for (auto* list : {&from, &tokens, &arcs}) list->clear();
            time.clear();
            for (int event : members) {
                for (int e : a_.row(event)) {
                    if (parts_.componentOf[a_.column(e)] != c) continue;
                    arcs.push_back(e);
                    from.push_back(local_[a_.column(e)]);
                    time.push_back(times[e]);
                    if (!tokens_.empty()) tokens.push_back(tokens_[e]);
                }
                starts.push_back(static_cast<int>(arcs.size()));
            }
            Component& component = result_.components.emplace_back();
            component.events.assign(members.begin(), members.end());
            std::ranges::sort(component.events);
            if (!arcs.empty())
                component.mean = solve(ArcLists<Weight>{starts, from, time, tokens}, members, arcs);
            raiseTo(result_.eigenvalue, component.mean);
        }
    }

    /// One component's mean. Also notes its potentials, and which of its arcs they saturate.
    template <class Weight>
    Time solve(const ArcLists<Weight>& graph, std::span<const int> members, std::span<const int> arcs) {
        const auto found = largestMean(graph, task_);
        const Rational unit = 1 / (a_.denominator() * found.tokens);
        for (int i = 0; i < std::ssize(members); ++i) {
            result_.potential[members[i]] = unit * found.label[i];
            for (int e = graph.starts[i]; e < graph.starts[i + 1]; ++e)
                saturated_[arcs[e]] = found.label[i] == found.label[graph.from[e]] +
                                                            graph.time[e] * found.tokens -
                                                            tokensOf(arcs[e]) * found.time;
        }
        return meanOf(found, a_.denominator());
    }

    /// Hands cycle times down, and moves each component's potentials late enough for the arcs that enter it.
    void followUpstream() {
        result_.cycleTimes.resize(a_.size());
        const Rational& lambda = result_.eigenvalue.value();
        auto& potential = result_.potential;
        for (int c = 0; c < parts_.count(); ++c) {
            Time cycleTime = result_.components[c].mean;
            Time delay = 0;
            for (int to : parts_.members(c)) {
                for (int e : a_.row(to)) {
                    const int from = a_.column(e);
                    if (parts_.componentOf[from] == c) continue;
                    raiseTo(cycleTime, result_.cycleTimes[from]);
                    raiseTo(delay, potential[from] + a_.value(e) - lambda * tokensOf(e) - potential[to]);
                }
            }
            for (int event : parts_.members(c)) {
                result_.cycleTimes[event] = cycleTime;
                if (delay > 0) potential[event] += delay.value();
            }
        }
    }

    /// A component's critical graph is the cyclic part of its saturated arcs.
    void findCriticalGraphs() {
        std::vector<int> starts{0}, from;
        for (int i = 0; i < a_.size(); ++i) {
            for (int e : a_.row(i))
                if (saturated_[e]) from.push_back(a_.column(e));
            starts.push_back(static_cast<int>(from.size()));
        }
        const StrongComponents critical = strongComponents(starts, from);
        for (int i = 0; i < a_.size(); ++i)
            for (int e : a_.row(i))
                if (saturated_[e] && critical.componentOf[i] != critical.componentOf[a_.column(e)])
                    saturated_[e] = false;

        Rational period = 1;
        std::vector<std::optional<Step>> level(a_.size());
        for (int c = 0; c < critical.count(); ++c) {
            const auto members = critical.members(c);
            const Step cyclicity = cyclicityAround(members.front(), level);
            if (cyclicity == 0) continue;
            period = lcm(period, cyclicity);
            if (result_.components[parts_.componentOf[members.front()]].mean != result_.eigenvalue) continue;
            std::ranges::sort(result_.criticalComponents.emplace_back(members.begin(), members.end()));
            for (int event : members)
                for (int e : a_.row(event))
                    if (saturated_[e]) result_.criticalArcs.push_back(e);
        }
        std::ranges::sort(result_.criticalComponents);
        std::ranges::sort(result_.criticalArcs);
        if (period <= Step{1} << 62) result_.period = period.toInt64();
        if (!result_.criticalComponents.empty()) traceCircuit(result_.criticalComponents.front().front());
    }

    /// The gcd of the tokens on the critical circuits connected to `first`; 0 if there is none.
    Step cyclicityAround(int first, std::vector<std::optional<Step>>& level) {
        Step cyclicity = 0;
        level[first] = 0;
        for (todo_.assign(1, first); !todo_.empty();) {
            const int to = todo_.back();
            todo_.pop_back();
            for (int e : a_.row(to)) {
                if (!saturated_[e]) continue;
                auto& known = level[a_.column(e)];
                if (!known) {
                    known = *level[to] + tokensOf(e);
                    todo_.push_back(a_.column(e));
                }
                cyclicity = std::gcd(cyclicity, *level[to] + tokensOf(e) - *known);
            }
        }
        return cyclicity;
    }

    /// Searches backwards, breadth first, so that the circuit through `first` is a shortest one.
    void traceCircuit(int first) {
        struct Onward {
            int arc = -1;
            int to = -1;
        };
        std::vector<Onward> onward(a_.size());
        todo_.assign(1, first);
        for (std::size_t next = 0; onward[first].arc < 0; ++next) {
            const int to = todo_[next];
            for (int e : a_.row(to)) {
                if (!saturated_[e] || onward[a_.column(e)].arc >= 0) continue;
                onward[a_.column(e)] = {e, to};
                todo_.push_back(a_.column(e));
            }
        }
        int event = first;
        do {
            result_.criticalCircuit.push_back(onward[event].arc);
            event = onward[event].to;
        } while (event != first);
    }

    void classify() {
        const auto slower = [this](const Time& mean) { return mean.isFinite() && mean < result_.eigenvalue; };
        if (std::ranges::any_of(result_.cycleTimes, slower))
            result_.periodicity = Periodicity::Never;
        else if (std::ranges::any_of(result_.components, slower, &Component::mean))
            result_.periodicity = Periodicity::Unbounded;
    }

    const SparseMatrix& a_;
    std::span<const int> tokens_;
    const Task& task_;
    StrongComponents parts_;
    /// Each event's place within its component.
    std::vector<int> local_;
    std::vector<bool> saturated_;
    std::vector<int> todo_;
    Spectrum result_;
};

} // namespace

Spectrum spectrum(const SparseMatrix& a, std::span<const int> tokens, const Task& task) {
    return SpectrumBuilder(a, tokens, task).build();
}

Time eigenvalue(const SparseMatrix& a, const Task& task) {
    if (fitsWords(a, 1))
        return meanOf(largestMean(ArcLists<std::int32_t>{a.rowStarts(), a.columns(), a.scaled()}, task),
                      a.denominator());
    const std::vector<Rational> times = wholeTimes(a);
    return meanOf(largestMean(ArcLists<Rational>{a.rowStarts(), a.columns(), times}, task), a.denominator());
}

} // namespace headway
