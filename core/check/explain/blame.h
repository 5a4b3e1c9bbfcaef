#pragma once

#include "core/spec/evaluation.h"

namespace headway {

/// A formula along one orbit. It owns none of them.
struct Run {
    const Formula& formula;
    const Orbit& orbit;
    const Evaluation& evaluation;

    const Node& node(NodeId id) const { return formula.nodes[id]; }
    const Atom& atom(NodeId id) const { return formula.atoms[node(id).atom]; }
    Truth truth(NodeId id, Step k) const;
};

/// left − right at step k; ε unless both have a time.
Time differenceAt(Term left, Term right, const Orbit& orbit, Step k);

/// The cells of a truth table that the verdict rests on. Any orbit on whose lasso the blamed atoms have the
/// same values gets the same verdict, whatever the other atoms do.
class Blame {
public:
    /// Linear in the table. Nothing is blamed for a verdict that is Unknown.
    explicit Blame(const Run& run, const Task& task = {});

    bool covers(NodeId node) const { return !cells_[node].empty(); }
    bool covers(NodeId node, int position) const { return covers(node) && cells_[node][position]; }
    /// The operands that give a Boolean node its value at a position. Where any of several would do, it is
    /// the one that goes wrong soonest, and then by most.
    std::vector<NodeId> reasons(const Run& run, NodeId node, int position) const;

private:
    class Marker;

    /// By node and position; empty for a node with no blame.
    std::vector<std::vector<bool>> cells_;
    /// The choices that were weighed, sorted. All others fell on the first operand that would do.
    std::vector<std::pair<std::pair<NodeId, int>, NodeId>> choices_;
};

/// What a temporal operator with a known value needs of one step, and whether that settles it.
struct Demand {
    bool first = false;
    bool last = false;
    bool settles = false;
};

/// `first` and `last` are the values of its first and last operand at that step; they are one for F and G.
Demand demandOf(Op op, Truth value, Truth first, Truth last);

} // namespace headway
