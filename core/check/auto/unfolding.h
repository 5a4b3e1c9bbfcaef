#pragma once

#include <array>
#include <vector>

#include "core/base/task.h"
#include "core/spec/formula.h"

namespace headway {

/// When a formula surely has a wanted value at each position of a lasso, given when its atoms surely have
/// theirs. Negation only swaps the wanted value, so whatever is not known of an atom can be left as `no`.
///
/// Logic is a Boolean algebra: a Value type, `yes`, `no`, both(a, b), either(a, b), all(values), any(values).
template <class Logic>
class Unfolding {
public:
    using Value = typename Logic::Value;
    using Row = std::vector<Value>;

    /// `leaf(atom, position, wanted)` gives the atoms. If the loop stands for laps that differ, `limit` is
    /// the unfolding, to the same wanted value, of the lap that they all come to in the end.
    template <class Leaf>
    Unfolding(const Formula& formula, bool wanted, int length, int loop, Logic logic, Leaf leaf,
              const Task& task, const Unfolding* limit = nullptr)
        : formula_(formula),
          length_(length),
          loop_(loop),
          logic_(logic),
          limit_(limit),
          wanted_(wanted),
          constants_{Row(length, Logic::no), Row(length, Logic::yes)},
          rows_(formula.nodes.size()) {
        const auto needed = neededPositions();
        for (NodeId id = 0; id <= formula.root(); ++id) {
            if (id % 16 == 0) task.poll();
            for (const bool value : {false, true}) {
                if (needed[id][value] == 0) continue;
                if (formula.nodes[id].op != Op::Atom) {
                    rows_[id][value] = rowOf(id, value);
                    continue;
                }
                Row& row = rows_[id][value] = Row(length_, Logic::no);
                for (int p = 0; p < needed[id][value]; ++p) row[p] = leaf(formula.nodes[id].atom, p, value);
            }
        }
    }

    Value atStart() const { return rows_.back()[wanted_].front(); }

private:
    /// For each node and value, how many positions from the first the root can depend on.
    std::vector<std::array<int, 2>> neededPositions() const {
        std::vector<std::array<int, 2>> needed(formula_.nodes.size());
        // All of a loop without a stem is needed by whoever takes it as a limit.
        needed.back()[wanted_] = loop_ == 0 ? length_ : 1;
        for (NodeId id = formula_.root(); id >= 0; --id) {
            const Node& node = formula_.nodes[id];
            const bool bounded =
                node.op <= Op::Next || node.op == Op::FinallyWithin || node.op == Op::GloballyWithin;
            for (const bool value : {false, true}) {
                if (needed[id][value] == 0) continue;
                const int count = bounded
                                      ? static_cast<int>(std::min<Step>(length_, needed[id][value] + node.to))
                                      : length_;
                for (std::size_t i = 0; i < node.operands.size(); ++i) {
                    const bool flips = node.op == Op::Not || (node.op == Op::Implies && i == 0);
                    auto& operand = needed[node.operands[i]];
                    operand[value != flips] = std::max(operand[value != flips], count);
                    if (node.op == Op::Iff) operand[!value] = std::max(operand[!value], count);
                }
            }
        }
        return needed;
    }

    int after(int position, Step steps) const {
        const Step target = position + steps;
        return static_cast<int>(target < length_ ? target : loop_ + (target - loop_) % (length_ - loop_));
    }

    Row moved(const Row& row, Step steps) const {
        Row result(length_);
        for (int p = 0; p < length_; ++p) result[p] = row[after(p, steps)];
        return result;
    }

    Row joined(Row a, const Row& b, bool all) {
        for (int p = 0; p < length_; ++p) a[p] = all ? logic_.both(a[p], b[p]) : logic_.either(a[p], b[p]);
        return a;
    }

    Row junction(const Node& node, bool value) {
        const bool all = (node.op == Op::And) == value;
        if (node.operands.size() == 2)
            return joined(rows_[node.operands[0]][value], rows_[node.operands[1]][value], all);
        Row result(length_), parts(node.operands.size());
        for (int p = 0; p < length_; ++p) {
            for (std::size_t i = 0; i < parts.size(); ++i) parts[i] = rows_[node.operands[i]][value][p];
            result[p] = all ? logic_.all(parts) : logic_.any(parts);
        }
        return result;
    }

    /// Windows double in width, so a wide one costs only its logarithm.
    Row window(Row row, Step from, Step to, bool all) {
        const Step width = std::min<Step>(to - from + 1, length_);
        for (Step covered = 1; covered < width; covered *= 2)
            row = joined(moved(row, std::min(covered, width - covered)), row, all);
        return moved(row, from);
    }

    /// Two backward passes: the first finds what the end of the loop sees of its beginning.
    Row until(const Row& stay, const Row& goal, Value later) {
        Row result(length_);
        for (int first : {loop_, 0})
            for (int p = length_ - 1; p >= first; --p)
                later = result[p] = logic_.either(goal[p], logic_.both(stay[p], later));
        return result;
    }

    Row weakUntil(const Row& stay, const Row& goal) { return until(stay, goal, Logic::yes); }

    /// Staying through the whole loop is no use, unless the goal is reached in the limit.
    Row strongUntil(const Row& stay, const Row& goal, NodeId id, bool value) {
        if (!limit_) return until(stay, goal, Logic::no);
        const Value stays = logic_.all(Row(stay.begin() + loop_, stay.end()));
        return until(stay, goal, logic_.both(stays, logic_.any(limit_->rows_[id][value])));
    }

    Row rowOf(NodeId id, bool value) {
        const Node& node = formula_.nodes[id];
        const auto a = [&](bool wanted) -> const Row& { return rows_[node.operands.front()][wanted]; };
        const auto b = [&](bool wanted) -> const Row& { return rows_[node.operands.back()][wanted]; };
        const auto constant = [&](bool truth) -> const Row& { return constants_[truth]; };
        switch (node.op) {
            case Op::True: return constant(value);
            case Op::False: return constant(!value);
            case Op::Not: return a(!value);
            case Op::And:
            case Op::Or: return junction(node, value);
            case Op::Implies: return joined(a(!value), b(value), !value);
            case Op::Iff:
                return joined(joined(a(true), b(value), true), joined(a(false), b(!value), true), false);
            case Op::Next: return moved(a(value), node.from);
            case Op::FinallyWithin: return window(a(value), node.from, node.to, !value);
            case Op::GloballyWithin: return window(a(value), node.from, node.to, value);
            case Op::Finally:
            case Op::Globally:
                return (node.op == Op::Finally) == value ? strongUntil(constant(true), a(value), id, value)
                                                         : weakUntil(a(value), constant(false));
            case Op::Until:
                return value ? strongUntil(a(true), b(true), id, value)
                             : weakUntil(b(false), joined(a(false), b(false), true));
            case Op::WeakUntil:
                return value ? weakUntil(a(true), b(true))
                             : strongUntil(b(false), joined(a(false), b(false), true), id, value);
            case Op::Release:
                return value ? weakUntil(b(true), joined(a(true), b(true), true))
                             : strongUntil(a(false), b(false), id, value);
            case Op::Atom: break;
        }
        return {};
    }

    const Formula& formula_;
    int length_;
    int loop_;
    Logic logic_;
    const Unfolding* limit_;
    bool wanted_;
    std::array<Row, 2> constants_;
    /// rows_[node][value]; empty where the root does not need it.
    std::vector<std::array<Row, 2>> rows_;
};

} // namespace headway
