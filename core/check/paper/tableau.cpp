#include "core/check/paper/tableau.h"

#include <array>

namespace headway::paper {
namespace {

using smt::Expr;

constexpr std::size_t mostPromises = 20'000;

class Tableau {
public:
    Tableau(SymbolicSystem& system, smt::Expressions& expressions, const Formula& formula,
            LookAhead lookAhead)
        : system_(system), expressions_(expressions), formula_(formula), lookAhead_(lookAhead) {}

    Acceptance violation() {
        const auto wanted = valuesWanted();
        for (const Node& node : formula_.nodes) {
            std::array<Expr, 2> ways;
            for (const bool value : {false, true})
                if (wanted[ways_.size()][value]) ways[value] = wayTo(node, value);
            ways_.push_back(ways);
        }
        keep(promise(true), ways_.back()[false]);
        acceptance_.settled = !expressions_.any(std::move(promises_));
        return std::move(acceptance_);
    }

private:
    /// Which truth values each node may be asked to take: negation normal form, without a copy.
    std::vector<std::array<bool, 2>> valuesWanted() const {
        std::vector<std::array<bool, 2>> wanted(formula_.nodes.size());
        wanted.back()[false] = true;
        for (NodeId id = formula_.root(); id >= 0; --id) {
            const Node& node = formula_.nodes[id];
            for (std::size_t i = 0; i < node.operands.size(); ++i) {
                const bool flips = node.op == Op::Not || (node.op == Op::Implies && i == 0);
                for (const bool value : {false, true})
                    if (wanted[id][value != flips] || (node.op == Op::Iff && wanted[id][!value]))
                        wanted[node.operands[i]][value] = true;
            }
        }
        return wanted;
    }

    /// What this step must meet and promise for `node` to take `value`.
    Expr wayTo(const Node& node, bool value) {
        const auto way = [&](int operand, bool taking) { return ways_[node.operands[operand]][taking]; };
        const auto junction = [&](bool all, std::vector<Expr> parts) {
            return expressions_.connect(all ? Op::And : Op::Or, std::move(parts));
        };
        switch (node.op) {
            case Op::True: return Expr::constant(value);
            case Op::False: return Expr::constant(!value);
            case Op::Atom: return system_.holds(formula_.atoms[node.atom], lookAhead_).negatedIf(!value);
            case Op::Not: return way(0, !value);
            case Op::And:
            case Op::Or: {
                std::vector<Expr> parts;
                for (const NodeId operand : node.operands) parts.push_back(ways_[operand][value]);
                return junction((node.op == Op::And) == value, std::move(parts));
            }
            case Op::Implies: return junction(!value, {way(0, !value), way(1, value)});
            case Op::Iff:
                return expressions_.either(expressions_.both(way(0, true), way(1, value)),
                                           expressions_.both(way(0, false), way(1, !value)));
            case Op::Next:
            case Op::FinallyWithin:
            case Op::GloballyWithin: {
                Expr window = way(0, value);
                for (Step k = node.from; k < node.to; ++k)
                    window =
                        junction((node.op == Op::GloballyWithin) == value, {way(0, value), next(window)});
                for (Step k = 0; k < node.from; ++k) window = next(window);
                return window;
            }
            case Op::Finally:
            case Op::Globally:
                if ((node.op == Op::Finally) == value)
                    return until(Expr::constant(true), way(0, value), true);
                return until(way(0, value), Expr::constant(false), false);
            case Op::Until:
            case Op::WeakUntil:
            case Op::Release: break;
        }
        const Expr a = way(0, value);
        const Expr b = way(1, value);
        const bool strong = (node.op == Op::Until) == value;
        // a R b is b W (a ∧ b), and each of the three is negated by moving to the other form and strength.
        if ((node.op == Op::Release) == value) return until(b, expressions_.both(a, b), strong);
        return until(a, b, strong);
    }

    smt::Stateful<Expr> promise(bool initially = false) {
        if (promises_.size() == mostPromises)
            throw GaveUp(
                GaveUp::Cause::Limit,
                "the spec passes the ic3 engine's limit on steps and operators; the auto engine has none");
        const auto flag = system_.addFlag(initially);
        promises_.push_back(flag.now);
        return flag;
    }

    void keep(const smt::Stateful<Expr>& flag, Expr way) {
        system_.requireOfEachStep(expressions_.implies(flag.now, way));
    }

    Expr next(Expr way) {
        if (way.isConstant()) return way;
        const auto flag = promise();
        keep(flag, way);
        return flag.next;
    }

    Expr until(Expr waiting, Expr goal, bool strong) {
        if (goal.isTrue() || waiting.isFalse() || (strong && goal.isFalse())) return goal;
        if (!strong && waiting.isTrue()) return waiting;
        const auto flag = promise();
        const Expr way = expressions_.either(goal, expressions_.both(waiting, flag.next));
        keep(flag, way);
        if (strong)
            acceptance_.fairness.push_back(expressions_.implies(flag.now, goal));
        else
            acceptance_.needsLoop = true;
        return way;
    }

    SymbolicSystem& system_;
    smt::Expressions& expressions_;
    const Formula& formula_;
    LookAhead lookAhead_;
    /// By node and truth value.
    std::vector<std::array<Expr, 2>> ways_;
    std::vector<Expr> promises_;
    Acceptance acceptance_;
};

} // namespace

Acceptance addViolationTableau(SymbolicSystem& system, smt::Expressions& expressions, const Formula& formula,
                               LookAhead lookAhead) {
    return Tableau(system, expressions, formula, lookAhead).violation();
}

} // namespace headway::paper
