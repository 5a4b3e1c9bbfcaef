#include "core/io/smv_export.h"

#include <algorithm>
#include <functional>
#include <map>

#include <fmt/format.h>

#include "core/io/solver_text.h"
#include "core/model/system.h"

namespace headway {
namespace {

using smt::Expr;

/// A bare integer is a machine word to nuXmv, so only small ones are written that way.
std::string numeral(const Rational& number) {
    if (number < 0) return fmt::format("(- {})", numeral(-number));
    if (number.isInteger() && number <= INT32_MAX) return number.toString();
    return fmt::format("f'{}/{}", number.numerator().toString(), number.denominator().toString());
}

/// Writes expressions with every operator in parentheses and between spaces, since `-` may be part of a name.
class SmvWriter {
public:
    SmvWriter(const smt::Expressions& graph, const paper::SymbolicSystem& system, const Model& model)
        : graph_(graph), reals_(graph.realCount()) {
        for (const auto& [meaning, value, present] : system.clocks()) {
            // Identifiers have no $, so these suffixes cannot meet an event's name.
            std::string name = stateIdentifier(model, meaning.event);
            if (meaning.ahead > 0) name += fmt::format("$ahead{}", meaning.ahead);
            const bool isEvent = meaning.ahead == 0 && meaning.event < model.eventCount();
            variables_ += fmt::format("  {} : real;", name);
            variables_ += isEvent ? commentLine(" --", model.events[meaning.event].name) : "\n";
            reals_[value.now.index] = name;
            reals_[value.next.index] = fmt::format("next({})", name);
            if (present.now.isConstant()) continue;
            variables_ += fmt::format("  {}$finite : boolean;\n", name);
            flags_[present.now.node()] = name + "$finite";
            flags_[present.next.node()] = fmt::format("next({}$finite)", name);
        }
    }

    const std::string& variables() const { return variables_; }
    const std::string& definitions() const { return definitions_; }

    /// For a step's constraints and for atoms, which are a few connectives deep.
    std::string inlined(Expr expr) const {
        return written(expr, [&](Expr operand) { return inlined(operand); });
    }

    /// For the initial set, whose depth and sharing are the user's: each connective gets a DEFINE.
    std::string defined(Expr root) {
        const auto reference = [&](Expr expr) {
            if (graph_.operands(expr).empty()) return inlined(expr);
            return fmt::format("{}d{}", expr.isNegated() ? "!" : "", expr.node());
        };
        for (const int node : graph_.reachable({&root, 1}))
            if (node != root.node() && !graph_.operands(Expr::ofNode(node)).empty())
                define(fmt::format("d{}", node), written(Expr::ofNode(node), reference));
        return written(root, reference);
    }

    void define(std::string_view name, std::string_view body) {
        graph_.task().poll();
        definitions_ += fmt::format("  {} := {};\n", name, body);
        checkExportSize(definitions_.size());
    }

private:
    std::string written(Expr expr, const std::function<std::string(Expr)>& operandText) const {
        using enum smt::Expressions::Kind;
        const auto kind = graph_.kind(expr);
        if (kind == True) return expr.isTrue() ? "TRUE" : "FALSE";
        if (kind == Flag) return (expr.isNegated() ? "!" : "") + flags_.at(expr.node());
        if (graph_.isInequality(expr)) return inequality(graph_.inequality(expr));
        std::vector<std::string> parts;
        for (const Expr operand : graph_.operands(expr))
            parts.push_back(operandText(operand.negatedIf(kind == And && expr.isNegated())));
        const char* op =
            kind == And ? (expr.isNegated() ? " | " : " & ") : (expr.isNegated() ? " xor " : " <-> ");
        return fmt::format("({})", fmt::join(parts, op));
    }

    std::string inequality(smt::Inequality inequality) const {
        std::ranges::stable_partition(inequality.sum, [](const smt::Addend& a) { return a.coefficient > 0; });
        std::string sum;
        for (const auto& [variable, coefficient] : inequality.sum) {
            const std::string& name = reals_[variable.index];
            sum += coefficient < 0 ? (sum.empty() ? "- " : " - ") : (sum.empty() ? "" : " + ");
            sum += abs(coefficient) == 1 ? name : fmt::format("({} * {})", numeral(abs(coefficient)), name);
        }
        return fmt::format("(({}) {} {})", sum, inequality.strict ? ">" : ">=", numeral(inequality.bound));
    }

    const smt::Expressions& graph_;
    std::vector<std::string> reals_;
    std::map<int, std::string> flags_;
    std::string variables_;
    std::string definitions_;
};

std::string operatorText(const Node& node, const std::vector<std::string_view>& parts) {
    switch (node.op) {
        case Op::Not: return fmt::format("(! {})", parts[0]);
        case Op::And: return fmt::format("({})", fmt::join(parts, " & "));
        case Op::Or: return fmt::format("({})", fmt::join(parts, " | "));
        case Op::Implies: return fmt::format("({} -> {})", parts[0], parts[1]);
        case Op::Iff: return fmt::format("({} <-> {})", parts[0], parts[1]);
        case Op::Finally: return fmt::format("(F {})", parts[0]);
        case Op::Globally: return fmt::format("(G {})", parts[0]);
        case Op::Next:
            if (node.from == 1) return fmt::format("(X {})", parts[0]);
            [[fallthrough]];
        case Op::FinallyWithin: return fmt::format("(F [{}, {}] {})", node.from, node.to, parts[0]);
        case Op::GloballyWithin: return fmt::format("(G [{}, {}] {})", node.from, node.to, parts[0]);
        case Op::Until: return fmt::format("({} U {})", parts[0], parts[1]);
        case Op::WeakUntil: return fmt::format("({1} V ({0} | {1}))", parts[0], parts[1]);
        case Op::Release: return fmt::format("({} V {})", parts[0], parts[1]);
        case Op::True: return "TRUE";
        case Op::False:
        case Op::Atom: break;
    }
    return "FALSE";
}

/// A DEFINE cannot hold temporal operators, so shared subformulas are written out each time.
std::string ltlText(const Formula& formula, std::span<const std::string> atoms, const Task& task) {
    std::vector<std::string> texts;
    std::size_t bytes = 0;
    for (const Node& node : formula.nodes) {
        task.poll();
        std::vector<std::string_view> parts;
        for (const NodeId operand : node.operands) bytes += parts.emplace_back(texts[operand]).size();
        checkExportSize(bytes);
        texts.push_back(node.op == Op::Atom ? atoms[node.atom] : operatorText(node, parts));
    }
    return texts.back();
}

std::string preamble(const paper::Recurrence& recurrence, paper::Stepping stepping) {
    const std::string& title = recurrence.problem().system().model().title;
    std::string text = title.empty() ? "" : commentLine("--", "Model: " + title);
    text += "-- Written by Headway. In nuXmv: go_msat, then check_ltlspec_ic3.\n";
    if (stepping == paper::Stepping::Looping)
        text += fmt::format("-- At step k, each variable is its time less k times {}.\n",
                            recurrence.rate().toString());
    return text + "MODULE main\n";
}

} // namespace

std::string smvText(const Problem& problem, std::span<const Spec> specs, const SmvOptions& options,
                    const Task& task) {
    const paper::Recurrence recurrence(problem, task);
    const auto stepping = recurrence.isPeriodic() ? options.stepping : paper::Stepping::Plain;
    smt::Expressions graph(task);
    paper::SymbolicSystem system(recurrence, graph, stepping);
    std::vector<Expr> atoms;
    for (const Spec& spec : specs)
        if (spec.formula)
            for (const Atom& atom : spec.formula->atoms)
                atoms.push_back(system.holds(atom, options.lookAhead));

    SmvWriter writer(graph, system, problem.system().model());
    std::string body = fmt::format("INIT {};\n", writer.defined(graph.all(system.system().initial)));
    for (const Expr constraint : system.system().transition) {
        task.poll();
        if (!constraint.isTrue()) body += fmt::format("TRANS {};\n", writer.inlined(constraint));
        checkExportSize(body.size());
    }
    std::vector<std::string> atomNames;
    for (const Expr atom : atoms) {
        atomNames.push_back(fmt::format("a{}", atomNames.size() + 1));
        writer.define(atomNames.back(), writer.inlined(atom));
    }
    std::span<const std::string> names = atomNames;
    int number = 0;
    for (const Spec& spec : specs) {
        if (!spec.formula) continue;
        body += commentLine("--", "Spec: " + spec.name);
        body += fmt::format("LTLSPEC NAME {} := {};\n", solverIdentifier('s', ++number, spec.name),
                            ltlText(*spec.formula, names, task));
        checkExportSize(body.size());
        names = names.subspan(spec.formula->atoms.size());
    }
    const auto section = [](const char* heading, const std::string& lines) {
        return lines.empty() ? lines : heading + lines;
    };
    return preamble(recurrence, stepping) + section("VAR\n", writer.variables()) +
           section("DEFINE\n", writer.definitions()) + body;
}

} // namespace headway
