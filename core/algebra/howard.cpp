// Each node follows one incoming arc, its policy. We take the best circuit that the policy closes, measure
// every node against that circuit's mean, and let nodes switch to arcs that make them later. A circuit that
// such switches close is strictly better; when no node switches, the labels prove that none is.

#include "core/algebra/howard.h"

#include <algorithm>

namespace headway {

namespace {

template <class Weight, class Label, bool HasTokens>
class PolicyIteration {
public:
    explicit PolicyIteration(const ArcLists<Weight>& graph)
        : graph_(graph), size_(static_cast<int>(graph.starts.size()) - 1), policy_(size_), walk_(size_) {
        best_.label.resize(size_);
        order_.reserve(size_);
    }

    LargestMean<Label> run(const Task& task) {
        followHeaviestArcs();
        cutCircuits();
        if (!best_.hasCircuit && !graph_.time.empty()) best_.time = Label(std::ranges::min(graph_.time)) - 1;
        // Sweeping both ways in turn carries news along a line of events in either direction.
        for (bool forwards = true;; forwards = !forwards) {
            task.poll();
            measure();
            if (!improve(forwards)) return std::move(best_);
            cutCircuits();
        }
    }

private:
    static constexpr int none = -1;

    /// A copy of the arc, so that following policies stays within one small array.
    struct Choice {
        int from = none;
        int tokens = 1;
        Weight time{};
    };

    Choice choice(int arc) const {
        return {graph_.from[arc], HasTokens ? graph_.tokens[arc] : 1, graph_.time[arc]};
    }

    void followHeaviestArcs() {
        for (int i = 0; i < size_; ++i) {
            const auto first = graph_.time.begin() + graph_.starts[i];
            const auto last = graph_.time.begin() + graph_.starts[i + 1];
            if (first != last)
                policy_[i] = choice(static_cast<int>(std::max_element(first, last) - graph_.time.begin()));
        }
    }

    /// Notes and opens each circuit of the policy, and orders the resulting forest from its roots down.
    void cutCircuits() {
        std::ranges::fill(walk_, none);
        order_.clear();
        for (int first = 0; first < size_; ++first) {
            const std::size_t begin = order_.size();
            int node = first;
            for (; node != none && walk_[node] == none; node = policy_[node].from) {
                walk_[node] = first;
                order_.push_back(node);
            }
            if (node != none && walk_[node] == first) {
                noteCircuit(node);
                policy_[order_.back()].from = none;
            }
            std::reverse(order_.begin() + static_cast<std::ptrdiff_t>(begin), order_.end());
        }
    }

    void noteCircuit(int first) {
        Label time{};
        Label tokens{};
        int node = first;
        do {
            time += policy_[node].time;
            tokens += policy_[node].tokens;
            node = policy_[node].from;
        } while (node != first);
        if (best_.hasCircuit && time * best_.tokens <= best_.time * tokens) return;
        best_.hasCircuit = true;
        best_.time = time;
        best_.tokens = tokens;
    }

    void measure() {
        for (int node : order_) {
            const Choice& arc = policy_[node];
            best_.label[node] =
                arc.from == none ? Label{}
                                 : best_.label[arc.from] + arc.time * best_.tokens - arc.tokens * best_.time;
        }
    }

    bool improve(bool forwards) {
        Label* const label = best_.label.data();
        const Label scale = best_.tokens;
        const Label mean = best_.time;
        // With one token on every arc, the mean comes out of the inner loop.
        const Label common = HasTokens ? Label{} : mean;
        bool improved = false;
        for (int n = 0; n < size_; ++n) {
            const int i = forwards ? n : size_ - 1 - n;
            Label latest = label[i] + common;
            int chosen = none;
            for (int arc = graph_.starts[i], end = graph_.starts[i + 1]; arc < end; ++arc) {
                Label offer = label[graph_.from[arc]] + graph_.time[arc] * scale;
                if constexpr (HasTokens) offer -= graph_.tokens[arc] * mean;
                if (offer > latest) {
                    latest = std::move(offer);
                    chosen = arc;
                }
            }
            if (chosen == none) continue;
            label[i] = latest - common;
            policy_[i] = choice(chosen);
            improved = true;
        }
        return improved;
    }

    ArcLists<Weight> graph_;
    int size_;
    std::vector<Choice> policy_;
    std::vector<int> walk_;
    std::vector<int> order_;
    LargestMean<Label> best_;
};

template <class Label, class Weight>
LargestMean<Label> iterate(const ArcLists<Weight>& graph, const Task& task) {
    if (graph.tokens.empty()) return PolicyIteration<Weight, Label, false>(graph).run(task);
    return PolicyIteration<Weight, Label, true>(graph).run(task);
}

} // namespace

bool labelsFitWords(int nodes, const Rational& largestTime, int mostTokens) {
    // An arc adds at most 2·n·time·tokens to a label, and one sweep can double a path of n arcs.
    return Rational(8) * nodes * nodes * (largestTime + 1) * mostTokens < INT64_MAX;
}

LargestMean<std::int64_t> largestMean(const ArcLists<std::int32_t>& graph, const Task& task) {
    return iterate<std::int64_t>(graph, task);
}

LargestMean<Rational> largestMean(const ArcLists<Rational>& graph, const Task& task) {
    return iterate<Rational>(graph, task);
}

} // namespace headway
