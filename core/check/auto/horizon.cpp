// On drifting orbits an atom between events of different speeds changes once in each residue, somewhere in a
// range of laps that the rows of Y give. Between those ranges all laps look alike, and no formula can count
// more of them than it has temporal operators, so the rest are skipped.

#include "core/check/auto/horizon.h"

#include <algorithm>

namespace headway {

namespace {

constexpr Step forever = Step{1} << 61;

/// Laps first to last, inclusive.
struct Laps {
    Step first = 0;
    Step last = forever;

    auto operator<=>(const Laps&) const = default;
};

/// What all finite entries gain, if that is the same.
std::optional<Rational> commonGain(const Vector& gains) {
    const Time most = std::ranges::max(gains);
    const auto differs = [&](const Time& gain) { return gain.isFinite() && gain != most; };
    return std::ranges::any_of(gains, differs) ? std::nullopt : std::optional(most.value());
}

/// The laps in which the atom, at step k of the first one, may not have its final or its first value.
std::optional<Laps> lapsOfChange(const Atom& atom, Step k, const Response& response) {
    const auto [left, right] = std::pair(k + atom.left.ahead, k + atom.right.ahead);
    const auto band = response.at(left)->difference(response.rowOf(atom.left.event), *response.at(right),
                                                    response.rowOf(atom.right.event));
    if (!band) return std::nullopt;
    const auto leftGain = commonGain(response.gains(atom.left.event, left));
    const auto rightGain = commonGain(response.gains(atom.right.event, right));
    if (!leftGain || !rightGain) return Laps{};
    const Rational slope = *leftGain - *rightGain;
    if (slope == 0) return std::nullopt;

    const auto lapOf = [&](const Rational& difference) {
        const Rational lap = ((scaledBound(atom, response) - difference) / slope).floor();
        return lap * response.settled()->period >= forever ? forever
                                                           : std::max<Rational>(lap, -1).toInt64().value();
    };
    const auto& leading = slope > 0 ? band->high : band->low;
    const auto& trailing = slope > 0 ? band->low : band->high;
    return Laps{leading ? lapOf(*leading) : 0, trailing ? std::min(forever, lapOf(*trailing) + 1) : forever};
}

/// More laps than the formula can tell apart.
Step marginOf(const Formula& formula, Step period) {
    std::vector<Step> depth(formula.nodes.size());
    for (NodeId id = 0; id <= formula.root(); ++id) {
        const Node& node = formula.nodes[id];
        for (NodeId operand : node.operands) depth[id] = std::max(depth[id], depth[operand]);
        if (node.op >= Op::Next) depth[id] += (node.to + period) / period;
    }
    return depth.back() + 2;
}

/// The laps to keep, and whether nothing changes after them.
std::pair<std::vector<Step>, bool> lapsToKeep(const Formula& formula, const Response& response, Step mostLaps,
                                              const Task& task) {
    const auto [start, period] = *response.settled();
    std::vector<Laps> changes;
    for (const Atom& atom : formula.atoms) {
        task.poll();
        for (Step k = start; k < start + period; ++k)
            if (const auto laps = lapsOfChange(atom, k, response)) changes.push_back(*laps);
    }
    std::ranges::sort(changes);

    const Step margin = marginOf(formula, period);
    std::vector<Step> kept{0};
    for (const auto& [first, last] : changes) {
        if (first == forever) return {kept, false};
        // A jump is sound only with its whole margin behind it.
        const bool jump = first - margin > kept.back() + 1;
        if (jump && std::ssize(kept) + margin >= mostLaps) return {kept, false};
        if (jump) kept.push_back(first - margin);
        while (kept.back() < last) {
            if (std::ssize(kept) >= mostLaps) return {kept, false};
            kept.push_back(kept.back() + 1);
        }
    }
    return {kept, true};
}

} // namespace

Horizon horizonOf(const Formula& formula, const Response& response, Step budget, const Task& task) {
    Horizon horizon;
    auto [start, period] = response.settled().value_or(Lasso{std::min(budget, response.computed() + 1), 1});
    std::vector<Step> laps{0};
    if (!response.settled()) {
        horizon.tail = Horizon::Tail::Unknown;
    } else if (response.drifts()) {
        bool complete = false;
        std::tie(laps, complete) = lapsToKeep(formula, response, budget / period, task);
        if (!complete) horizon.tail = Horizon::Tail::Lasting;
    } else {
        start = 0;
        for (const Atom& atom : formula.atoms) start = std::max(start, loopStart(atom, *response.settled()));
    }
    if ((start + std::ssize(laps) * period) * std::ssize(formula.nodes) > 40'000'000)
        throw GaveUp(GaveUp::Cause::Limit, "this spec over so many steps is past the limit on memory");

    for (Step k = 0; k < start; ++k) horizon.steps.push_back(k);
    for (Step lap : laps)
        for (Step offset = 0; offset < period; ++offset)
            horizon.steps.push_back(start + lap * period + offset);
    horizon.loop = horizon.length() - static_cast<int>(period);
    return horizon;
}

Step loopStart(const Atom& atom, const Lasso& lasso) {
    return std::max<Step>(0, lasso.start - std::min(atom.left.ahead, atom.right.ahead));
}

Rational scaledBound(const Atom& atom, const Response& response) {
    return (atom.bound - response.rate() * (atom.left.ahead - atom.right.ahead)) * response.scale();
}

} // namespace headway
