#include "core/check/explain/blame.h"

#include <algorithm>

#include "core/dynamics/orbit.h"

namespace headway {
namespace {

constexpr Step forever = INT64_MAX;

bool isBounded(Op op) {
    return op == Op::FinallyWithin || op == Op::GloballyWithin;
}

/// The operands of a Boolean node that bear out its value, and whether one of them is enough.
struct Candidates {
    std::vector<NodeId> operands;
    bool anyOne = false;
};

Candidates candidatesOf(const Run& run, NodeId id, int position) {
    const Node& node = run.node(id);
    const auto at = [&](NodeId part) { return run.evaluation.truth[part][position]; };
    const Truth value = at(id);
    Candidates found;
    if (node.op == Op::Implies && value == Truth::True) {
        found.operands = {node.operands[at(node.operands[1]) == Truth::True ? 1 : 0]};
    } else if (node.op == (value == Truth::True ? Op::Or : Op::And)) {
        std::ranges::copy_if(node.operands, std::back_inserter(found.operands),
                             [&](NodeId part) { return at(part) == value; });
        found.anyOne = true;
    } else {
        found.operands = node.operands;
    }
    return found;
}

/// How well an operand explains a value. Less is better.
struct Merit {
    Step delay = 0;
    /// Minus the distance of its atom from the threshold.
    Rational slack;

    auto operator<=>(const Merit&) const = default;
};

} // namespace

Truth Run::truth(NodeId id, Step k) const {
    const auto position = evaluation.positionOf(k);
    return position ? evaluation.truth[id][*position] : Truth::Unknown;
}

Time differenceAt(Term left, Term right, const Orbit& orbit, Step k) {
    if (!orbit.knows(k + std::max(left.ahead, right.ahead))) return {};
    const Time a = orbit.time(left.event, k + left.ahead);
    const Time b = orbit.time(right.event, k + right.ahead);
    return a.isFinite() && b.isFinite() ? Time(a.value() - b.value()) : Time();
}

Demand demandOf(Op op, Truth value, Truth first, Truth last) {
    // By duality, each is a search that succeeds or one that does not.
    const bool dual = op == Op::Globally || op == Op::GloballyWithin || op == Op::Release;
    const bool binary = op == Op::Until || op == Op::WeakUntil || op == Op::Release;
    if ((value == Truth::True) != dual) {
        const bool found = last == value;
        return {.first = binary && !found, .last = found, .settles = found};
    }
    const bool broken = binary && first == value;
    return {.first = broken, .last = true, .settles = broken};
}

class Blame::Marker {
public:
    Marker(Blame& blame, const Run& run) : blame_(blame), run_(run), table_(run.evaluation) {}

    void mark(NodeId id, int position) {
        // Past the end of an orbit that has not settled, only constants are known.
        if (position >= table_.length()) return;
        blame_.cells_[id].resize(table_.length());
        blame_.cells_[id][position] = true;
    }

    void passDown(NodeId id) {
        const Node& node = run_.node(id);
        if (node.op > Op::Next) {
            sweep(id, Truth::False);
            sweep(id, Truth::True);
            return;
        }
        for (int p = 0; p < table_.length() && !node.operands.empty(); ++p) {
            if (!blame_.cells_[id][p]) continue;
            if (node.op == Op::Next)
                mark(node.operands[0], after(p, node.from));
            else
                for (const NodeId part : choose(id, p)) mark(part, p);
        }
    }

private:
    int after(int position, Step steps) const {
        const Step target = position + steps;
        if (target < table_.length()) return static_cast<int>(target);
        if (!table_.loop) return table_.length();
        return static_cast<int>(*table_.loop + (target - *table_.loop) % (table_.length() - *table_.loop));
    }

    Demand demandAt(const Node& node, Truth value, int p) const {
        return demandOf(node.op, value, table_.truth[node.operands.front()][p],
                        table_.truth[node.operands.back()][p]);
    }

    /// All blamed cells of a temporal node that have this value, in one pass: what settles one of the open
    /// ones settles them all. The second lap serves those that are still open at the end.
    void sweep(NodeId id, Truth value) {
        const Node& node = run_.node(id);
        const Step width = isBounded(node.op) ? node.to - node.from + 1 : forever;
        std::vector<bool> opens(table_.length() + 1);
        for (int p = 0; p < table_.length(); ++p)
            if (blame_.cells_[id][p] && table_.truth[id][p] == value) opens[after(p, node.from)] = true;
        Step open = 0;
        for (const int first : {0, table_.loop.value_or(table_.length())}) {
            for (int p = first; p < table_.length(); ++p) {
                if (opens[p]) open = width;
                if (open == 0) continue;
                const Demand demand = demandAt(node, value, p);
                if (demand.first) mark(node.operands.front(), p);
                if (demand.last) mark(node.operands.back(), p);
                open = demand.settles ? 0 : open - 1;
            }
        }
    }

    std::vector<NodeId> choose(NodeId id, int position) {
        const auto [operands, anyOne] = candidatesOf(run_, id, position);
        if (!anyOne) return operands;
        if (operands.size() == 1 || work_ <= 0) return {operands.front()};
        const NodeId best = weigh(operands, position).second;
        blame_.choices_.push_back({{id, position}, best});
        return {best};
    }

    std::pair<Merit, NodeId> weigh(const std::vector<NodeId>& operands, int position, int depth = 0) {
        std::pair best(meritOf(operands.front(), position, depth), operands.front());
        for (std::size_t i = 1; i < operands.size() && work_ > 0; ++i)
            if (Merit merit = meritOf(operands[i], position, depth); merit < best.first)
                best = {std::move(merit), operands[i]};
        return best;
    }

    /// Follows one line of reasons down to an atom. It only ranks operands that would all do, so it may give
    /// up.
    Merit meritOf(NodeId id, int position, int depth) {
        constexpr Step never = INT32_MAX;
        if (--work_ <= 0 || depth > 40 || position >= table_.length()) return {.delay = never};
        const Node& node = run_.node(id);
        if (node.op == Op::Atom) {
            const Atom& atom = run_.atom(id);
            const Time difference = differenceAt(atom.left, atom.right, run_.orbit, table_.steps[position]);
            return {.slack = difference.isFinite() ? -abs(difference.value() - atom.bound) : 0};
        }
        if (node.operands.empty()) return {};
        if (node.op < Op::Next) {
            const auto [operands, anyOne] = candidatesOf(run_, id, position);
            work_ -= std::ssize(node.operands);
            return anyOne ? weigh(operands, position, depth + 1).first
                          : meritOf(operands.back(), position, depth + 1);
        }
        int p = after(position, node.from);
        Demand demand{.last = true, .settles = true};
        Step wait = 0;
        for (; node.op != Op::Next && p < table_.length(); ++wait, p = after(p, 1)) {
            demand = demandAt(node, table_.truth[id][position], p);
            if (demand.settles || (isBounded(node.op) && node.from + wait == node.to)) break;
            if (wait > table_.length() || --work_ <= 0) return {.delay = never};
        }
        Merit merit = meritOf(demand.first ? node.operands.front() : node.operands.back(), p, depth + 1);
        merit.delay += std::min(node.from, never) + wait;
        return merit;
    }

    Blame& blame_;
    const Run& run_;
    const Evaluation& table_;
    std::int64_t work_ = 200'000;
};

Blame::Blame(const Run& run, const Task& task) : cells_(run.formula.nodes.size()) {
    if (run.evaluation.verdict() == Truth::Unknown) return;
    Marker marker(*this, run);
    marker.mark(run.formula.root(), 0);
    for (NodeId id = run.formula.root(); id >= 0; --id) {
        if (!covers(id)) continue;
        task.poll();
        marker.passDown(id);
    }
    std::ranges::sort(choices_);
}

std::vector<NodeId> Blame::reasons(const Run& run, NodeId node, int position) const {
    const auto [operands, anyOne] = candidatesOf(run, node, position);
    if (!anyOne) return operands;
    const std::pair cell(node, position);
    const auto choice = std::ranges::lower_bound(choices_, std::pair(cell, 0));
    return {choice != choices_.end() && choice->first == cell ? choice->second : operands.front()};
}

} // namespace headway
