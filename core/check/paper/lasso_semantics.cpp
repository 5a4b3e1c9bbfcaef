#include "core/check/paper/lasso_semantics.h"

#include <algorithm>

#include "core/check/paper/recurrence.h"

namespace headway::paper {
namespace {

using smt::Expr;
/// A subformula's truth at the first steps of the lasso.
using Row = std::vector<Expr>;

constexpr Step mostCells = 100'000'000;

Row negation(Row row) {
    for (Expr& expr : row) expr = !expr;
    return row;
}

class LassoSemantics {
public:
    LassoSemantics(smt::Expressions& expressions, const Formula& formula, const Lasso& lasso)
        : expressions_(expressions), formula_(formula), lasso_(lasso), length_(lasso.start + lasso.period) {}

    Expr truth(const AtomAtStep& atomAt) {
        const std::vector<Step> needed = stepsNeeded();
        for (const Node& node : formula_.nodes) {
            expressions_.task().poll();
            rows_.push_back(rowOf(node, needed[rows_.size()], atomAt));
        }
        return rows_.back().front();
    }

private:
    /// For each node, at how many steps from 0 on its truth matters.
    std::vector<Step> stepsNeeded() const {
        std::vector<Step> needed(formula_.nodes.size(), 1);
        Step cells = 0;
        for (NodeId id = formula_.root(); id >= 0; --id) {
            const Node& node = formula_.nodes[id];
            const Step reach = looksForEver(node.op) ? length_ : std::min(length_, needed[id] + node.to);
            for (const NodeId operand : node.operands) needed[operand] = std::max(needed[operand], reach);
            cells += needed[id];
        }
        if (cells > mostCells)
            throw GaveUp(GaveUp::Cause::Limit,
                         "the spec, written out for each step, passes the limit on its size");
        return needed;
    }

    static bool looksForEver(Op op) {
        return op == Op::Finally || op == Op::Globally || op == Op::Until || op == Op::WeakUntil ||
               op == Op::Release;
    }

    Row rowOf(const Node& node, Step count, const AtomAtStep& atomAt) {
        const auto operand = [&](int index) -> const Row& { return rows_[node.operands[index]]; };
        const auto operandIs = [&](Op op) { return formula_.nodes[node.operands[0]].op == op; };
        switch (node.op) {
            // F G and G F depend on the loop alone.
            case Op::Finally:
                if (operandIs(Op::Globally)) return Row(count, operand(0).back());
                return negation(always(negation(operand(0)), count));
            case Op::Globally:
                return operandIs(Op::Finally) ? Row(count, operand(0).back()) : always(operand(0), count);
            case Op::FinallyWithin: return negation(throughout(negation(operand(0)), node, count));
            case Op::Next:
            case Op::GloballyWithin: return throughout(operand(0), node, count);
            case Op::Until: return until(operand(0), operand(1), false);
            case Op::WeakUntil: return until(operand(0), operand(1), true);
            case Op::Release: return negation(until(negation(operand(0)), negation(operand(1)), false));
            default: break;
        }
        Row row;
        for (Step k = 0; k < count; ++k) {
            if (k % 64 == 63) expressions_.task().poll();
            std::vector<Expr> parts;
            for (const NodeId id : node.operands) parts.push_back(rows_[id][k]);
            row.push_back(node.op == Op::Atom ? atomAt(formula_.atoms[node.atom], k)
                                              : expressions_.connect(node.op, std::move(parts)));
        }
        return row;
    }

    Row always(const Row& operand, Step count) {
        const Step last = std::min(count - 1, lasso_.start);
        Row row(count, expressions_.all({operand.begin() + last, operand.end()}));
        for (Step k = last - 1; k >= 0; --k) row[k] = expressions_.both(operand[k], row[k + 1]);
        return row;
    }

    /// Windows double in width, so a wide one costs a logarithm.
    Row throughout(Row window, const Node& node, Step count) {
        const Step width = std::min(node.to - node.from + 1, length_);
        for (Step covered = 1; covered < width;) {
            const Step stride = std::min(covered, width - covered);
            Row wider(std::ssize(window) == length_ ? length_ : std::ssize(window) - stride);
            for (Step k = 0; k < std::ssize(wider); ++k)
                wider[k] = expressions_.both(window[k], window[wrapped(k + stride, lasso_)]);
            window = std::move(wider);
            covered += stride;
        }
        Row row;
        for (Step k = 0; k < count; ++k) row.push_back(window[wrapped(k + node.from, lasso_)]);
        return row;
    }

    /// One backward pass round the loop settles its first step, and a second then settles all the others.
    Row until(const Row& waiting, const Row& goal, bool weak) {
        const auto before = [&](Step k, Expr later) {
            return expressions_.either(goal[k], expressions_.both(waiting[k], later));
        };
        Expr loopStart = Expr::constant(weak);
        for (Step k = length_ - 1; k >= lasso_.start; --k) loopStart = before(k, loopStart);
        Row row(length_);
        Expr later = loopStart;
        for (Step k = length_ - 1; k >= 0; --k)
            later = row[k] = k == lasso_.start ? loopStart : before(k, later);
        return row;
    }

    smt::Expressions& expressions_;
    const Formula& formula_;
    Lasso lasso_;
    Step length_;
    std::vector<Row> rows_;
};

} // namespace

Expr truthOnLasso(smt::Expressions& expressions, const Formula& formula, const Lasso& lasso,
                  const AtomAtStep& atomAt) {
    return LassoSemantics(expressions, formula, lasso).truth(atomAt);
}

} // namespace headway::paper
