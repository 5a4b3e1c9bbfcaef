#include "core/spec/initial_set.h"

#include <algorithm>
#include <array>

namespace headway {

namespace {

bool holdsAt(const LinearAtom& atom, const Vector& start) {
    Rational sum;
    for (const Summand& summand : atom.sum) sum += summand.coefficient * start[summand.event].value();
    return satisfies(sum <=> atom.bound, atom.comparison);
}

/// Adds the gaps that say `atom`, if any do.
bool addGaps(const LinearAtom& atom, bool positive, std::vector<Gap>& gaps) {
    const auto& sum = atom.sum;
    if (sum.size() > 2 || (sum.size() == 2 && sum[0].coefficient != -sum[1].coefficient)) return false;
    Comparison comparison = positive ? atom.comparison : negated(atom.comparison);
    if (comparison == Comparison::Unequal) return false;
    if (sum[0].coefficient < 0) comparison = mirrored(comparison);

    const EventId left = sum[0].event;
    const EventId right = sum.size() == 2 ? sum[1].event : timeZero;
    const Rational bound = atom.bound / sum[0].coefficient;
    const bool strict = !satisfies(std::strong_ordering::equal, comparison);
    if (!satisfies(std::strong_ordering::less, comparison)) gaps.push_back({left, right, bound, strict});
    if (!satisfies(std::strong_ordering::greater, comparison)) gaps.push_back({right, left, -bound, strict});
    return true;
}

} // namespace

bool InitialSet::contains(const Vector& start) const {
    if (!std::ranges::equal(start, started, {}, &Time::isFinite)) return false;
    std::vector<bool> truth;
    const auto isTrue = [&](NodeId node) -> bool { return truth[node]; };
    for (const Node& node : condition.nodes) {
        const auto& operands = node.operands;
        switch (node.op) {
            case Op::True: truth.push_back(true); break;
            case Op::False: truth.push_back(false); break;
            case Op::Atom: truth.push_back(holdsAt(condition.atoms[node.atom], start)); break;
            case Op::Not: truth.push_back(!isTrue(operands[0])); break;
            case Op::And: truth.push_back(std::ranges::all_of(operands, isTrue)); break;
            case Op::Or: truth.push_back(std::ranges::any_of(operands, isTrue)); break;
            case Op::Implies: truth.push_back(!isTrue(operands[0]) || isTrue(operands[1])); break;
            case Op::Iff: truth.push_back(isTrue(operands[0]) == isTrue(operands[1])); break;
            default: throw std::logic_error("an initial condition has a temporal operator");
        }
    }
    return truth.back();
}

StatedGaps statedGaps(const Condition& condition) {
    StatedGaps stated;
    // demanded[node][value]: the condition can only hold if that node has that value.
    std::vector<std::array<bool, 2>> demanded(condition.nodes.size());
    demanded.back()[true] = true;
    for (NodeId id = condition.root(); id >= 0; --id) {
        const Node& node = condition.nodes[id];
        for (const bool value : {false, true}) {
            if (!demanded[id][value]) continue;
            const bool junction = node.op == Op::And || node.op == Op::Or;
            if (node.op == Op::Atom) {
                stated.complete &= addGaps(condition.atoms[node.atom], value, stated.gaps);
            } else if (node.op == Op::Not) {
                demanded[node.operands[0]][!value] = true;
            } else if (junction && (node.op == (value ? Op::And : Op::Or) || node.operands.size() == 1)) {
                for (NodeId operand : node.operands) demanded[operand][value] = true;
            } else if (node.op == Op::Implies && !value) {
                demanded[node.operands[0]][true] = true;
                demanded[node.operands[1]][false] = true;
            } else if (node.op != (value ? Op::True : Op::False)) {
                stated.complete = false;
            }
        }
    }
    return stated;
}

} // namespace headway
