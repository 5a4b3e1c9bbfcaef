#include "core/check/paper/get_initial.h"

#include <fmt/format.h>

#include "core/check/paper/symbolic_time.h"
#include "core/model/system.h"
#include "core/spec/printing.h"

namespace headway {
namespace {

using smt::Expr;

constexpr std::size_t mostComparisons = 10'000;

/// Variable i is event i. An atom's rewriting is at most three connectives deep.
std::string textOf(const smt::Expressions& expressions, Expr expr, const Model& model, bool nested) {
    if (expr.isConstant()) return expr.isTrue() ? "true" : "false";
    if (expressions.isInequality(expr)) {
        const auto [sum, strict, bound] = expressions.inequality(expr);
        const bool firstIsLeft = sum[0].coefficient > 0;
        return atomText(Atom{{sum[firstIsLeft ? 0 : 1].variable.index},
                             {sum[firstIsLeft ? 1 : 0].variable.index},
                             strict ? Comparison::Greater : Comparison::AtLeast,
                             bound},
                        model);
    }
    std::vector<std::string> parts;
    for (const Expr operand : expressions.operands(expr))
        parts.push_back(textOf(expressions, operand.negatedIf(expr.isNegated()), model, true));
    const std::string text = fmt::to_string(fmt::join(parts, expr.isNegated() ? " | " : " & "));
    return nested ? "(" + text + ")" : text;
}

} // namespace

std::string getInitialText(const System& system, const Atom& atom, const Task& task) {
    const SparseMatrix& a = system.matrix(task);
    smt::Expressions expressions(task);
    std::vector<paper::SymbolicTime> start(a.size());
    for (EventId event = 0; event < system.events(); ++event) start[event] = {{expressions.real()}};
    const auto left = paper::timeAhead(a, atom.left, start, task);
    const auto right = paper::timeAhead(a, atom.right, start, task);
    if (left.size() * right.size() > mostComparisons)
        throw GaveUp(GaveUp::Cause::Limit,
                     fmt::format("it would pass the limit of {} comparisons", mostComparisons));
    return textOf(expressions, paper::compare(expressions, left, atom.comparison, right, atom.bound),
                  system.model(), false);
}

} // namespace headway
