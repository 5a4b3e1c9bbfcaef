#include "core/io/smtlib_export.h"

#include <fmt/format.h>

#include "core/check/paper/bmc.h"
#include "core/check/paper/bounded_query.h"
#include "core/io/solver_text.h"
#include "core/model/system.h"

namespace headway {
namespace {

using smt::Expr;

/// With decimal points, since a bare numeral may be taken for an integer.
std::string numeral(const Rational& number) {
    if (number < 0) return fmt::format("(- {})", numeral(-number));
    if (number.isInteger()) return number.toString() + ".0";
    return fmt::format("(/ {} {})", numeral(number.numerator()), numeral(number.denominator()));
}

class SmtLibWriter {
public:
    SmtLibWriter(const paper::BoundedQuery& query, const Model& model) : query_(query), model_(model) {}

    void add(std::string_view text) {
        text_ += text;
        checkExportSize(text_.size());
    }

    void declareVariables() {
        for (const auto& [state, step] : query_.orbit().meanings()) {
            names_.push_back(fmt::format("{}@{}", stateIdentifier(model_, state), step));
            add(fmt::format("(declare-const {} Real)", names_.back()));
            add(step == 0 ? commentLine(" ;", model_.events[state].name) : "\n");
        }
    }

    /// Each connective is defined once, under a name, so the text is as small as the graph and never deep.
    void assertAll(const std::vector<Expr>& roots) {
        for (const int node : graph().reachable(roots)) {
            const Expr expr = Expr::ofNode(node);
            if (graph().operands(expr).empty()) continue;
            graph().task().poll();
            std::vector<std::string> parts;
            for (const Expr operand : graph().operands(expr)) parts.push_back(reference(operand));
            const bool isAnd = graph().kind(expr) == smt::Expressions::Kind::And;
            add(fmt::format("(define-fun d{} () Bool ({} {}))\n", node, isAnd ? "and" : "=",
                            fmt::join(parts, " ")));
        }
        for (const Expr root : roots) add(fmt::format("(assert {})\n", reference(root)));
    }

    std::string take() { return std::move(text_); }

private:
    const smt::Expressions& graph() const { return query_.expressions(); }

    std::string reference(Expr expr) const {
        if (expr.isConstant()) return expr.isTrue() ? "true" : "false";
        if (graph().isInequality(expr)) return inequality(graph().inequality(expr));
        return expr.isNegated() ? fmt::format("(not d{})", expr.node()) : fmt::format("d{}", expr.node());
    }

    std::string inequality(const smt::Inequality& inequality) const {
        return fmt::format("({} {} {})", inequality.strict ? ">" : ">=", sum(inequality.sum),
                           numeral(inequality.bound));
    }

    std::string sum(std::span<const smt::Addend> addends) const {
        const auto name = [&](int index) { return names_[addends[index].variable.index]; };
        if (addends.size() == 2 && abs(addends[0].coefficient) == 1 &&
            addends[1].coefficient == -addends[0].coefficient) {
            const int plus = addends[0].coefficient == 1 ? 0 : 1;
            return fmt::format("(- {} {})", name(plus), name(1 - plus));
        }
        std::vector<std::string> parts;
        for (int index = 0; index < std::ssize(addends); ++index) {
            const Rational& coefficient = addends[index].coefficient;
            parts.push_back(coefficient == 1 ? name(index)
                                             : fmt::format("(* {} {})", numeral(coefficient), name(index)));
        }
        return parts.size() == 1 ? parts.front() : fmt::format("(+ {})", fmt::join(parts, " "));
    }

    const paper::BoundedQuery& query_;
    const Model& model_;
    std::vector<std::string> names_;
    std::string text_;
};

} // namespace

std::string smtLibText(const Problem& problem, std::span<const Spec> specs, const SmtLibOptions& options,
                       const Task& task) {
    const paper::Recurrence recurrence(problem, task);
    const Lasso lasso = paper::commonLasso(recurrence, "the bounded query", options.maxBound, task);
    paper::BoundedQuery query(recurrence, options.encoding, task);
    std::vector<std::pair<std::string_view, Expr>> violations;
    for (const Spec& spec : specs)
        if (spec.formula) violations.emplace_back(spec.name, query.violation(*spec.formula, lasso, true));

    const Model& model = problem.system().model();
    SmtLibWriter writer(query, model);
    if (!model.title.empty()) writer.add(commentLine(";", "Model: " + model.title));
    writer.add(fmt::format(
        "; Written by Headway. Every orbit repeats from step {} with period {}, gaining {} a step.\n"
        "; Each check-sat answers sat if its spec fails, and unsat if it holds.\n"
        "; The variables that end in @0 are the start.\n"
        "(set-option :produce-models true)\n(set-logic QF_LRA)\n",
        lasso.start, lasso.period, recurrence.rate().toString()));
    writer.declareVariables();
    // Definitions end with their scope, so each spec can stand alone with the initial set.
    for (const auto& [name, violation] : violations) {
        writer.add("\n" + commentLine(";", fmt::format("Spec: {}", name)) + "(push 1)\n");
        writer.assertAll({query.initial(), violation});
        writer.add("(check-sat)\n(pop 1)\n");
    }
    return writer.take();
}

} // namespace headway
