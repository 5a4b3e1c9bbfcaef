#pragma once

#include <string>
#include <vector>

#include "core/base/task.h"
#include "core/spec/quantity.h"

namespace headway::syntax {

/// Keeps a short text from asking for unlimited time or memory. Throws Fault past a limit.
class Budget {
public:
    explicit Budget(const Task& task) : task_(task) {}

    /// For about `steps` visits to an expression, or copies of a term.
    void spend(std::size_t steps, TextRange range);
    /// For the nodes of a finished formula.
    void keep(std::size_t nodes, TextRange range);
    /// Refuses at once what is bound to take `steps` and make `nodes`.
    void foresee(std::size_t steps, std::size_t nodes, TextRange range) const;

private:
    const Task& task_;
    std::size_t spent_ = 0;
    std::size_t nextPoll_ = 0;
    std::size_t kept_ = 0;
};

/// Expanded formulas whose comparisons are still any linear ones, since a `let` may serve both `init` and a
/// spec. Each use of a `let` points at its one copy here. Throws Fault.
class Draft {
public:
    Draft(const std::vector<std::string>& eventNames, Budget& budget) : names_(eventNames), budget_(budget) {}

    NodeId add(Node node);
    /// And or Or. None or one operand needs no node of that kind.
    NodeId join(Op op, std::vector<NodeId> operands, TextRange range);
    NodeId compare(Quantity left, Comparison comparison, Quantity right, TextRange range);
    /// The And of whole statements or of the links of a chain, which is no level of nesting.
    NodeId conjoin(std::vector<NodeId> operands, TextRange range);

    int size() const { return static_cast<int>(nodes_.size()); }
    /// Forgets the nodes that were added since size() was `size`.
    void truncate(int size);

    /// What `root` reaches, with equal subformulas shared.
    Formula formula(NodeId root);
    Condition condition(NodeId root, const std::vector<bool>& started);

private:
    struct Entry {
        Node node;
        /// For an atom: multiples + constant ~ 0.
        std::vector<Multiple> multiples;
        Rational constant;
        Comparison comparison = Comparison::Equal;
        int depth = 0;
        int reach = 0;
        /// Its number in the formula that is being extracted, or −1.
        NodeId image = -1;
    };

    NodeId append(Entry entry);
    NodeId againstZero(Quantity quantity, Comparison comparison, TextRange range);
    NodeId withoutAbsolute(Quantity rest, Comparison comparison, TextRange range);
    NodeId pair(Op op, NodeId first, NodeId second, TextRange range);
    std::vector<NodeId> reachable(NodeId root);
    template <class AtomType, class Convert>
    BasicFormula<AtomType> extract(NodeId root, Convert convert);
    Atom difference(const Entry& entry) const;
    LinearAtom constraint(const Entry& entry, const std::vector<bool>& started) const;

    const std::vector<std::string>& names_;
    Budget& budget_;
    std::vector<Entry> nodes_;
    /// For each node, the last search that reached it.
    std::vector<int> visits_;
    int search_ = 0;
};

} // namespace headway::syntax
