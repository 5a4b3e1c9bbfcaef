#include "core/smt/expressions.h"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace headway::smt {
namespace {

constexpr std::size_t mostNodes = 8'000'000;
constexpr std::size_t mostOperands = 64'000'000;

std::uint32_t mixed(std::uint32_t hash, std::uint64_t value) {
    return static_cast<std::uint32_t>(((value ^ (value >> 32)) * 31 + hash) * 0x9e3779b97f4a7c15 >> 32);
}

/// Sorted by variable, with one addend for each and none that is 0.
std::vector<Addend> collected(std::vector<Addend> sum) {
    std::ranges::sort(sum, {}, &Addend::variable);
    std::vector<Addend> result;
    for (Addend& addend : sum) {
        if (!result.empty() && result.back().variable == addend.variable)
            result.back().coefficient += addend.coefficient;
        else
            result.push_back(std::move(addend));
    }
    std::erase_if(result, [](const Addend& a) { return a.variable.isZero() || a.coefficient == 0; });
    return result;
}

} // namespace

Expressions::Expressions(Task task) : task_(std::move(task)), nodes_(1), table_(256) {}

std::vector<Real> Expressions::reals(int count) {
    std::vector<Real> variables(count);
    for (Real& variable : variables) variable = real();
    return variables;
}

Expr Expressions::flag() {
    nodes_.push_back({.kind = Kind::Flag});
    if (2 * nodes_.size() > table_.size()) grow();
    return Expr::ofNode(size() - 1);
}

template <class AtLeast>
Expr Expressions::compared(Comparison comparison, AtLeast atLeast) {
    switch (comparison) {
        case Comparison::AtLeast: return atLeast(false);
        case Comparison::Greater: return atLeast(true);
        case Comparison::Less: return !atLeast(false);
        case Comparison::AtMost: return !atLeast(true);
        case Comparison::Equal:
        case Comparison::Unequal: break;
    }
    return all({atLeast(false), !atLeast(true)}).negatedIf(comparison == Comparison::Unequal);
}

Expr Expressions::difference(Real a, Real b, Comparison comparison, const Rational& bound) {
    return compared(comparison, [&](bool strict) { return atLeast(a, b, strict, bound); });
}

Expr Expressions::linear(std::vector<Addend> sum, Comparison comparison, const Rational& bound) {
    sum = collected(std::move(sum));
    if (sum.empty()) return difference(zero, zero, comparison, bound);
    // With a leading coefficient of 1, multiples of a constraint are one node and differences show as such.
    const Rational scale = sum.front().coefficient;
    for (Addend& addend : sum) addend.coefficient /= scale;
    if (scale < 0) comparison = mirrored(comparison);
    if (sum.size() == 1) return difference(sum[0].variable, zero, comparison, bound / scale);
    if (sum.size() == 2 && sum[1].coefficient == -1)
        return difference(sum[0].variable, sum[1].variable, comparison, bound / scale);
    return compared(comparison, [&](bool strict) { return atLeast(sum, strict, bound / scale); });
}

Expr Expressions::atLeast(Real a, Real b, bool strict, const Rational& bound) {
    if (a == b) return Expr::constant(strict ? bound < 0 : bound <= 0);
    if (a < b) return !atLeast(b, a, !strict, -bound);
    const auto hash = mixed(mixed(mixed(strict, a.index), b.index + 1), bound.hash());
    return intern({Kind::Difference, strict, a.index, b.index, hash, bound});
}

Expr Expressions::atLeast(std::vector<Addend> sum, bool strict, const Rational& bound) {
    auto hash = mixed(strict, bound.hash());
    for (const Addend& addend : sum)
        hash = mixed(mixed(hash, addend.variable.index), addend.coefficient.hash());
    const int first = static_cast<int>(addends_.size());
    const int before = size();
    addends_.insert(addends_.end(), sum.begin(), sum.end());
    const Expr expr = intern({Kind::Linear, strict, first, static_cast<int>(sum.size()), hash, bound});
    if (size() == before) addends_.resize(first);
    return expr;
}

Expr Expressions::all(std::vector<Expr> operands) {
    std::erase(operands, Expr::constant(true));
    std::ranges::sort(operands);
    operands.erase(std::unique(operands.begin(), operands.end()), operands.end());
    if (operands.empty()) return Expr::constant(true);
    if (operands.size() == 1 || operands.front().isFalse()) return operands.front();
    if (std::ranges::adjacent_find(operands, {}, &Expr::node) != operands.end()) return Expr::constant(false);
    return gate(Kind::And, operands);
}

Expr Expressions::any(std::vector<Expr> operands) {
    for (Expr& operand : operands) operand = !operand;
    return !all(std::move(operands));
}

Expr Expressions::iff(Expr a, Expr b) {
    if (b < a) std::swap(a, b);
    const bool opposite = a.isNegated() != b.isNegated();
    if (a.isConstant()) return b.negatedIf(a.isFalse());
    if (a.node() == b.node()) return Expr::constant(!opposite);
    return gate(Kind::Iff, std::array{Expr::ofNode(a.node()), Expr::ofNode(b.node())}).negatedIf(opposite);
}

Expr Expressions::gate(Kind kind, std::span<const Expr> operands) {
    auto hash = static_cast<std::uint32_t>(kind);
    for (const Expr operand : operands) hash = mixed(hash, 2 * operand.node() + operand.isNegated());
    const int first = static_cast<int>(operands_.size());
    const int before = size();
    operands_.insert(operands_.end(), operands.begin(), operands.end());
    const Expr expr = intern({kind, false, first, static_cast<int>(operands.size()), hash});
    if (size() == before) operands_.resize(first);
    return expr;
}

Expr Expressions::connect(Op op, std::vector<Expr> operands) {
    switch (op) {
        case Op::True: return Expr::constant(true);
        case Op::False: return Expr::constant(false);
        case Op::Not: return !operands[0];
        case Op::And: return all(std::move(operands));
        case Op::Or: return any(std::move(operands));
        case Op::Implies: return implies(operands[0], operands[1]);
        case Op::Iff: return iff(operands[0], operands[1]);
        default: throw std::logic_error("not a Boolean operator");
    }
}

Expr Expressions::encode(const Condition& condition, std::span<const Real> variables) {
    const auto constraint = [&](const LinearAtom& atom) {
        std::vector<Addend> sum;
        for (const Summand& term : atom.sum) sum.push_back({variables[term.event], term.coefficient});
        return linear(std::move(sum), atom.comparison, atom.bound);
    };
    std::vector<Expr> encoded;
    for (const Node& node : condition.nodes) {
        std::vector<Expr> parts;
        for (const NodeId operand : node.operands) parts.push_back(encoded[operand]);
        encoded.push_back(node.op == Op::Atom ? constraint(condition.atoms[node.atom])
                                              : connect(node.op, std::move(parts)));
    }
    return encoded.back();
}

std::span<const Expr> Expressions::operands(Expr expr) const {
    const Entry& entry = nodes_[expr.node()];
    if (entry.kind != Kind::And && entry.kind != Kind::Iff) return {};
    return std::span(operands_).subspan(entry.first, entry.second);
}

std::span<const Addend> Expressions::addends(const Entry& entry) const {
    return std::span(addends_).subspan(entry.first, entry.second);
}

Inequality Expressions::inequality(Expr expr) const {
    const Entry& entry = nodes_[expr.node()];
    Inequality result{.strict = entry.strict, .bound = entry.bound};
    if (entry.kind == Kind::Linear) {
        result.sum.assign(addends(entry).begin(), addends(entry).end());
    } else {
        result.sum.push_back({{entry.first}, 1});
        if (entry.second >= 0) result.sum.push_back({{entry.second}, -1});
    }
    if (expr.isNegated()) {
        for (Addend& addend : result.sum) addend.coefficient = -addend.coefficient;
        result.strict = !result.strict;
        result.bound = -result.bound;
    }
    return result;
}

bool Expressions::satisfied(Expr expr, std::span<const Rational> values) const {
    const Entry& entry = nodes_[expr.node()];
    Rational total;
    if (entry.kind == Kind::Linear)
        for (const Addend& addend : addends(entry))
            total += addend.coefficient * values[addend.variable.index];
    else
        total = entry.second < 0 ? values[entry.first] : values[entry.first] - values[entry.second];
    return (entry.strict ? total > entry.bound : total >= entry.bound) != expr.isNegated();
}

std::vector<int> Expressions::reachable(std::span<const Expr> roots) const {
    std::vector<bool> seen(nodes_.size());
    for (const Expr root : roots) seen[root.node()] = true;
    std::vector<int> found;
    for (int node = size() - 1; node >= 0; --node) {
        if (!seen[node]) continue;
        found.push_back(node);
        for (const Expr operand : operands(Expr::ofNode(node))) seen[operand.node()] = true;
    }
    std::ranges::reverse(found);
    return found;
}

bool Expressions::same(const Entry& a, const Entry& b) const {
    if (a.hash != b.hash || a.kind != b.kind || a.strict != b.strict || a.second != b.second) return false;
    if (a.bound != b.bound) return false;
    if (a.kind == Kind::Difference) return a.first == b.first;
    if (a.kind == Kind::Linear) return std::ranges::equal(addends(a), addends(b));
    const auto begin = operands_.begin();
    return std::equal(begin + a.first, begin + a.first + a.second, begin + b.first);
}

Expr Expressions::intern(Entry entry) {
    if (++requests_ % 1024 == 0) {
        task_.poll();
        if (nodes_.size() > mostNodes || operands_.size() > mostOperands)
            throw GaveUp(GaveUp::Cause::Limit, "the formula for the solver has passed the limit on its size");
    }
    const std::size_t mask = table_.size() - 1;
    std::size_t slot = entry.hash & mask;
    for (; table_[slot] != 0; slot = (slot + 1) & mask)
        if (same(nodes_[table_[slot]], entry)) return Expr::ofNode(table_[slot]);
    table_[slot] = size();
    nodes_.push_back(std::move(entry));
    if (2 * nodes_.size() > table_.size()) grow();
    return Expr::ofNode(size() - 1);
}

void Expressions::grow() {
    table_.assign(2 * table_.size(), 0);
    const std::size_t mask = table_.size() - 1;
    for (int node = 1; node < size(); ++node) {
        if (nodes_[node].kind == Kind::Flag) continue;
        std::size_t slot = nodes_[node].hash & mask;
        while (table_[slot] != 0) slot = (slot + 1) & mask;
        table_[slot] = node;
    }
}

} // namespace headway::smt
