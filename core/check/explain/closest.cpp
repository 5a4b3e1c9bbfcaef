#include "core/check/explain/closest.h"

namespace headway {
namespace {

class Gauge {
public:
    explicit Gauge(const Run& run) : run_(run) {}

    bool gaveUp() const { return work_ < 0; }

    /// Nothing if no move of the times could change the node's value at step k.
    std::optional<Closest> distance(NodeId id, Step k, int depth = 0) {
        const Node& node = run_.node(id);
        if (node.op > Op::Next || depth > 100 || run_.truth(id, k) == Truth::Unknown) work_ = -1;
        if (--work_ < 0) return std::nullopt;
        if (node.op == Op::Atom) {
            const Atom& atom = run_.atom(id);
            const Time difference = differenceAt(atom.left, atom.right, run_.orbit, k);
            if (!difference.isFinite()) return std::nullopt;
            return Closest{{id, k}, abs(difference.value() - atom.bound)};
        }
        // Where one operand is enough to give the value, all that do must change; elsewhere any one.
        const Truth value = run_.truth(id, k);
        const bool all =
            value == Truth::True ? node.op == Op::Or || node.op == Op::Implies : node.op == Op::And;
        std::optional<Closest> result;
        for (std::size_t i = 0; i < node.operands.size(); ++i) {
            const bool premise = node.op == Op::Implies && i == 0;
            if (all && (run_.truth(node.operands[i], k) == value) == premise) continue;
            const auto part = distance(node.operands[i], k + node.from, depth + 1);
            if (!part && all) return std::nullopt;
            if (part &&
                (!result || (all ? part->distance > result->distance : part->distance < result->distance)))
                result = part;
        }
        return result;
    }

private:
    const Run& run_;
    std::int64_t work_ = 300'000;
};

} // namespace

std::optional<Closest> closestCall(const Run& run, NodeId node, Step first, Step last) {
    Gauge gauge(run);
    std::optional<Closest> best;
    for (Step k = first; k <= last; ++k) {
        const auto here = gauge.distance(node, k);
        if (gauge.gaveUp()) return std::nullopt;
        if (here && (!best || here->distance < best->distance)) best = here;
    }
    return best;
}

} // namespace headway
