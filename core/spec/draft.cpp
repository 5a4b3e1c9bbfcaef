#include "core/spec/draft.h"

#include <algorithm>
#include <unordered_set>

#include <fmt/core.h>

#include "core/base/limits.h"
#include "core/spec/printing.h"
#include "core/spec/syntax.h"

namespace headway::syntax {

namespace {

constexpr std::size_t mostNodes = limits::formulaNodes;
/// For the whole sheet.
constexpr std::size_t mostSteps = 40 * mostNodes;
constexpr std::size_t mostKept = 3 * mostNodes;

Fault tooLarge(TextRange range) {
    return {range, fmt::format("this expands too far: the limit is {} formula nodes", mostNodes)};
}

Fault sheetTooLarge(TextRange range) {
    return {range, "with this, the statements together expand past the limit on formula nodes"};
}

std::size_t mix(std::size_t seed, std::size_t value) {
    return (seed ^ value ^ seed >> 29) * 0x9E3779B97F4A7C15;
}

std::size_t hashOf(const Atom& atom) {
    std::size_t hash = mix(atom.bound.hash(), static_cast<std::size_t>(atom.comparison));
    for (const Term& term : {atom.left, atom.right}) hash = mix(mix(hash, term.event), term.ahead);
    return hash;
}

std::size_t hashOf(const LinearAtom& atom) {
    std::size_t hash = mix(atom.bound.hash(), static_cast<std::size_t>(atom.comparison));
    for (const Summand& summand : atom.sum) hash = mix(mix(hash, summand.event), summand.coefficient.hash());
    return hash;
}

/// Hashes and compares the nodes of a formula by what they mean, wherever they were written.
template <class AtomType>
struct ByMeaning {
    const BasicFormula<AtomType>* formula;

    std::size_t operator()(NodeId id) const {
        const Node& node = formula->nodes[id];
        if (node.op == Op::Atom) return hashOf(formula->atoms[node.atom]);
        std::size_t hash = mix(mix(mix(1, static_cast<std::size_t>(node.op)), node.from), node.to);
        for (const NodeId operand : node.operands) hash = mix(hash, operand);
        return hash;
    }
    bool operator()(NodeId first, NodeId second) const {
        const Node& a = formula->nodes[first];
        const Node& b = formula->nodes[second];
        if (a.op != b.op) return false;
        if (a.op == Op::Atom) return formula->atoms[a.atom] == formula->atoms[b.atom];
        return a.from == b.from && a.to == b.to && a.operands == b.operands;
    }
};

Quantity combined(Quantity first, int sign, Quantity second) {
    second.scale(sign);
    first.add(std::move(second));
    return first;
}

} // namespace

void Budget::spend(std::size_t steps, TextRange range) {
    spent_ += steps;
    if (spent_ > mostSteps) throw sheetTooLarge(range);
    if (spent_ < nextPoll_) return;
    nextPoll_ = spent_ + 8192;
    task_.poll();
}

void Budget::keep(std::size_t nodes, TextRange range) {
    if (kept_ + nodes > mostKept) throw sheetTooLarge(range);
    kept_ += nodes;
}

void Budget::foresee(std::size_t steps, std::size_t nodes, TextRange range) const {
    if (nodes > mostNodes || steps > mostSteps) throw tooLarge(range);
    if (spent_ + steps > mostSteps) throw sheetTooLarge(range);
}

NodeId Draft::append(Entry entry) {
    const TextRange range = entry.node.range;
    if (nodes_.size() >= mostNodes) throw tooLarge(range);
    budget_.spend(1 + entry.multiples.size(), range);

    int depth = 0;
    Step reach = 0;
    for (const Multiple& multiple : entry.multiples) reach = std::max(reach, multiple.term.ahead);
    for (const NodeId operand : entry.node.operands) {
        depth = std::max(depth, nodes_[operand].depth);
        reach = std::max<Step>(reach, nodes_[operand].reach);
    }
    entry.depth += depth;
    reach += entry.node.to;
    if (entry.depth > limits::nesting) throw tooDeep(range);
    if (reach > limits::lookAhead)
        throw Fault{range, fmt::format("this looks {} steps ahead in all: the limit is {}", reach,
                                       limits::lookAhead)};
    entry.reach = static_cast<int>(reach);
    nodes_.push_back(std::move(entry));
    return size() - 1;
}

NodeId Draft::add(Node node) {
    const int depth = node.operands.empty() ? 0 : 1;
    return append({.node = std::move(node), .depth = depth});
}

NodeId Draft::join(Op op, std::vector<NodeId> operands, TextRange range) {
    if (operands.size() == 1) return operands.front();
    if (operands.empty()) op = op == Op::And ? Op::True : Op::False;
    return add({.op = op, .operands = std::move(operands), .range = range});
}

NodeId Draft::conjoin(std::vector<NodeId> operands, TextRange range) {
    if (operands.size() < 2) return join(Op::And, std::move(operands), range);
    return append({.node = {.op = Op::And, .operands = std::move(operands), .range = range}});
}

NodeId Draft::pair(Op op, NodeId first, NodeId second, TextRange range) {
    return append({.node = {.op = op, .operands = {first, second}, .range = range}});
}

NodeId Draft::compare(Quantity left, Comparison comparison, Quantity right, TextRange range) {
    // `3 <= a - b` speaks of a − b, not of b − a.
    if (left.isConstant())
        return againstZero(combined(std::move(right), -1, std::move(left)), mirrored(comparison), range);
    return againstZero(combined(std::move(left), -1, std::move(right)), comparison, range);
}

NodeId Draft::againstZero(Quantity quantity, Comparison comparison, TextRange range) {
    quantity.collect();
    if (!quantity.absolutes.empty()) return withoutAbsolute(std::move(quantity), comparison, range);
    if (quantity.isConstant())
        return add(
            {.op = satisfies(quantity.constant <=> 0, comparison) ? Op::True : Op::False, .range = range});
    return append({.node = {.op = Op::Atom, .range = range},
                   .multiples = std::move(quantity.multiples),
                   .constant = quantity.constant,
                   .comparison = comparison});
}

/// |d| is the larger of d and −d. Nothing is folded by the sign of a bound, since two terms without a time
/// are at most, and at least, any distance apart.
NodeId Draft::withoutAbsolute(Quantity rest, Comparison comparison, TextRange range) {
    using enum Comparison;
    if (rest.absolutes.back().subtracted) {
        rest.scale(-1);
        comparison = mirrored(comparison);
    }
    const bool equality = comparison == Equal || comparison == Unequal;
    if (equality && (!rest.multiples.empty() || rest.absolutes.size() > 1 || rest.constant > 0)) {
        const NodeId upper = withoutAbsolute(rest, comparison == Equal ? AtMost : Greater, range);
        const NodeId lower = withoutAbsolute(rest, comparison == Equal ? AtLeast : Less, range);
        return pair(comparison == Equal ? Op::And : Op::Or, upper, lower, range);
    }
    const Quantity inner = std::move(rest.absolutes.back());
    rest.absolutes.pop_back();
    const NodeId positive = againstZero(combined(inner, 1, rest), comparison, range);
    const NodeId negative = againstZero(combined(inner, -1, rest), mirrored(comparison), range);
    const bool both = comparison == Less || comparison == AtMost || comparison == Unequal;
    return pair(both ? Op::And : Op::Or, positive, negative, range);
}

void Draft::truncate(int size) {
    nodes_.resize(size);
}

/// Ascending, which puts operands first.
std::vector<NodeId> Draft::reachable(NodeId root) {
    visits_.resize(nodes_.size());
    visits_[root] = ++search_;
    std::vector<NodeId> found{root};
    for (std::size_t i = 0; i < found.size(); ++i) {
        const Entry& entry = nodes_[found[i]];
        budget_.spend(1 + entry.node.operands.size() + entry.multiples.size(), nodes_[root].node.range);
        for (const NodeId operand : entry.node.operands)
            if (std::exchange(visits_[operand], search_) != search_) found.push_back(operand);
    }
    std::ranges::sort(found);
    return found;
}

template <class AtomType, class Convert>
BasicFormula<AtomType> Draft::extract(NodeId root, Convert convert) {
    const std::vector<NodeId> ids = reachable(root);
    BasicFormula<AtomType> result;
    const ByMeaning<AtomType> meaning{&result};
    std::unordered_set<NodeId, ByMeaning<AtomType>, ByMeaning<AtomType>> known(ids.size(), meaning, meaning);
    for (const NodeId id : ids) {
        Entry& entry = nodes_[id];
        budget_.spend(1, entry.node.range);
        Node node = entry.node;
        for (NodeId& operand : node.operands) operand = nodes_[operand].image;
        const bool atom = node.op == Op::Atom;
        const auto [first, added] =
            known.insert(atom ? result.add(convert(entry), node.range) : result.add(std::move(node)));
        entry.image = *first;
        if (added) continue;
        result.nodes.pop_back();
        if (atom) result.atoms.pop_back();
    }
    return result;
}

Formula Draft::formula(NodeId root) {
    Formula result = extract<Atom>(root, [this](const Entry& entry) { return difference(entry); });
    budget_.keep(result.nodes.size(), nodes_[root].node.range);
    return result;
}

Condition Draft::condition(NodeId root, const std::vector<bool>& started) {
    Condition result =
        extract<LinearAtom>(root, [&](const Entry& entry) { return constraint(entry, started); });
    for (const Node& node : result.nodes)
        if (node.op >= Op::Next)
            throw Fault{node.range, "init speaks of step 0 alone, so it cannot use a temporal operator"};
    return result;
}

Atom Draft::difference(const Entry& entry) const {
    const std::vector<Multiple>& sum = entry.multiples;
    if (sum.size() == 1) {
        const std::string term = termText(sum.front().term, names_);
        throw Fault{
            entry.node.range,
            fmt::format("a difference is needed: times only grow, so compare {0} with another time, as in "
                        "{1} - {0}",
                        term, termText({sum.front().term.event, sum.front().term.ahead + 1}, names_))};
    }
    if (sum.size() > 2 || sum[0].factor != -sum[1].factor)
        throw Fault{entry.node.range,
                    "a difference is needed: in a spec, each comparison must come down to "
                    "one time minus another against a number, as in a - b <= 5"};
    const bool firstIsLeft = sum[0].factor > 0;
    const Multiple& left = sum[firstIsLeft ? 0 : 1];
    return {left.term, sum[firstIsLeft ? 1 : 0].term, entry.comparison, -entry.constant / left.factor};
}

LinearAtom Draft::constraint(const Entry& entry, const std::vector<bool>& started) const {
    LinearAtom atom{.comparison = entry.comparison, .bound = -entry.constant};
    for (const auto& [term, factor] : entry.multiples) {
        if (term.ahead > 0)
            throw Fault{entry.node.range,
                        "init speaks of step 0 alone, so it cannot use " + termText(term, names_)};
        if (!started[term.event])
            throw Fault{entry.node.range,
                        fmt::format("{} has no time at step 0, so init cannot use it; add it to “start”",
                                    cited(names_[term.event]))};
        atom.sum.push_back({term.event, factor});
    }
    return atom;
}

} // namespace headway::syntax
