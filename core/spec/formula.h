#pragma once

#include <compare>
#include <vector>

#include "core/model/model.h"

namespace headway {

/// Bytes [begin, end) of the UTF-8 text that was parsed.
struct TextRange {
    int begin = 0;
    int end = 0;

    bool operator==(const TextRange&) const = default;
};

enum class Comparison { Less, AtMost, Equal, Unequal, AtLeast, Greater };

/// Whether two values that compare as `order` satisfy `comparison`.
bool satisfies(std::strong_ordering order, Comparison comparison);
/// The comparison that holds exactly when this one does not.
Comparison negated(Comparison comparison);
/// The comparison with its sides swapped.
Comparison mirrored(Comparison comparison);

/// The time of `event`, `ahead` steps from now.
struct Term {
    EventId event = 0;
    Step ahead = 0;

    auto operator<=>(const Term&) const = default;
};

/// left − right ~ bound, which means left ~ right + bound, so that ε needs no subtraction. The terms differ:
/// a term minus itself is 0, and the parser makes a constant of that comparison.
struct Atom {
    Term left;
    Term right;
    Comparison comparison = Comparison::AtMost;
    Rational bound;

    auto operator<=>(const Atom&) const = default;
};

struct Summand {
    EventId event = 0;
    Rational coefficient;

    auto operator<=>(const Summand&) const = default;
};

/// sum ~ bound, over step 0. At least one summand, each of another started event, and no coefficient is 0.
struct LinearAtom {
    std::vector<Summand> sum;
    Comparison comparison = Comparison::AtMost;
    Rational bound;

    auto operator<=>(const LinearAtom&) const = default;
};

enum class Op {
    True,
    False,
    Atom,
    Not,
    And, ///< any number of operands, as has Or
    Or,
    Implies,
    Iff,
    Next, ///< Node::from steps ahead; Node::to is the same
    Finally,
    Globally,
    FinallyWithin, ///< from Node::from to Node::to steps ahead, inclusive
    GloballyWithin,
    Until,
    WeakUntil,
    Release,
};

/// An index into BasicFormula::nodes.
using NodeId = int;

struct Node {
    Op op = Op::True;
    std::vector<NodeId> operands;
    /// For Op::Atom, an index into BasicFormula::atoms.
    int atom = -1;
    Step from = 0;
    Step to = 0;
    /// Where it was first written.
    TextRange range;

    bool operator==(const Node&) const = default;
};

/// A formula with quantifiers and names expanded and its subformulas shared. Operands come before the nodes
/// that use them and the root is last, so one loop visits it bottom-up, without recursion. Every node and
/// atom is reachable from the root.
template <class AtomType>
struct BasicFormula {
    std::vector<Node> nodes;
    std::vector<AtomType> atoms;

    NodeId root() const { return static_cast<NodeId>(nodes.size()) - 1; }

    NodeId add(Node node) {
        nodes.push_back(std::move(node));
        return root();
    }
    NodeId add(AtomType atom, TextRange range = {}) {
        atoms.push_back(std::move(atom));
        return add(Node{.op = Op::Atom, .atom = static_cast<int>(atoms.size()) - 1, .range = range});
    }

    bool operator==(const BasicFormula&) const = default;
};

/// A formula of Time-Difference LTL.
using Formula = BasicFormula<Atom>;
/// A Boolean combination of linear constraints, without temporal operators.
using Condition = BasicFormula<LinearAtom>;

/// The largest `ahead` of a term.
Step lookAhead(const Formula& formula);

} // namespace headway
