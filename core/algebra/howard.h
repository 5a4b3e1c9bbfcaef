#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/algebra/rational.h"
#include "core/base/task.h"

namespace headway {

/// Node i has the incoming arcs starts[i] up to starts[i + 1]. Times are whole.
template <class Weight>
struct ArcLists {
    std::span<const int> starts;
    std::span<const int> from;
    std::span<const Weight> time;
    /// Empty for one token on every arc.
    std::span<const int> tokens;
};

/// The largest ratio of time to tokens on a circuit, with the proof that none is larger.
template <class Label>
struct LargestMean {
    bool hasCircuit = false;
    Label time{};
    Label tokens{1};
    /// label[to] ≥ label[from] + arc time · `tokens` − arc tokens · `time`, on every arc.
    std::vector<Label> label;
};

/// Whether 64 bits hold every label that policy iteration can reach on such a graph.
bool labelsFitWords(int nodes, const Rational& largestTime, int mostTokens);

/// Howard's policy iteration. No circuit may be without tokens. With tokens, every node needs an incoming
/// arc.
LargestMean<std::int64_t> largestMean(const ArcLists<std::int32_t>& graph, const Task& task);
LargestMean<Rational> largestMean(const ArcLists<Rational>& graph, const Task& task);

} // namespace headway
