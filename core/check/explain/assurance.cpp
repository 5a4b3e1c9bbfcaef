#include "core/check/explain/assurance.h"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "core/check/bounds.h"
#include "core/check/checker.h"
#include "core/check/explain/wording.h"
#include "core/check/problem.h"
#include "core/model/system.h"

namespace headway {
namespace {

constexpr std::size_t mostDifferences = 500;
constexpr std::size_t mostPremises = 16;

/// An atom that must compare in this way at every step.
struct Requirement {
    NodeId node = 0;
    Comparison comparison = Comparison::AtMost;
};

/// Empty unless the formula is made of such requirements alone.
std::vector<Requirement> requirementsOf(const Formula& formula) {
    std::vector<Requirement> found;
    std::set<std::tuple<NodeId, bool, bool>> seen;
    std::vector<std::tuple<NodeId, bool, bool>> open{{formula.root(), true, false}};
    while (!open.empty()) {
        const auto [id, wanted, always] = open.back();
        open.pop_back();
        if (!seen.emplace(id, wanted, always).second) continue;
        const Node& node = formula.nodes[id];
        if (node.op == Op::Atom && always) {
            const Comparison written = formula.atoms[node.atom].comparison;
            found.push_back({id, wanted ? written : negated(written)});
            if (found.back().comparison == Comparison::Unequal) return {};
            continue;
        }
        const bool everyStep = node.op == (wanted ? Op::Globally : Op::Finally);
        const bool everyPart =
            node.op == (wanted ? Op::And : Op::Or) || node.op == (wanted ? Op::True : Op::False);
        if (!everyStep && !everyPart && node.op != Op::Not) return {};
        for (auto part = node.operands.rbegin(); part != node.operands.rend(); ++part)
            open.emplace_back(*part, wanted != (node.op == Op::Not), always || everyStep);
    }
    return found;
}

void addMargin(Assurance& assurance, const Checker& checker, const Formula& formula, const Task& task) {
    const std::vector<Requirement> requirements = requirementsOf(formula);
    const auto atomOf = [&](NodeId node) -> const Atom& { return formula.atoms[formula.nodes[node].atom]; };
    std::map<std::pair<Term, Term>, Bounds> known;
    for (const auto& [node, comparison] : requirements) known[{atomOf(node).left, atomOf(node).right}];
    if (known.size() > mostDifferences) return;
    for (auto& [terms, bounds] : known) {
        bounds = boundsOf(checker.problem(), terms.first, terms.second, checker.settings().maxBound, task);
        bounds.bands = {};
    }

    const Model& model = checker.problem().system().model();
    for (const auto& [node, comparison] : requirements) {
        const Atom& atom = atomOf(node);
        const Bounds& bounds = known[{atom.left, atom.right}];
        if (!bounds.overall) continue;
        const bool upper = comparison <= Comparison::Equal;
        const auto& reach = upper ? bounds.overall->high : bounds.overall->low;
        if (!reach || (assurance.margin && assurance.margin->amount <= abs(atom.bound - *reach))) continue;
        const auto& extreme = upper ? bounds.highest : bounds.lowest;
        const bool attained = extreme && extreme->attained;
        const Rational amount = abs(atom.bound - *reach);
        assurance.margin = {node, amount, attained ? std::optional(extreme->step) : std::nullopt};
        if (extreme) assurance.example = extreme->start;
        assurance.sentence = fmt::format(
            "Holds with {} to spare: {} {} {}{}{}.", amount == 0 ? "nothing" : amountText(amount, model),
            Wording(formula, model).difference(atom.left, atom.right),
            attained ? (upper ? "rises to" : "falls to") : "approaches", amountText(*reach, model),
            attained ? fmt::format(" at step {}", extreme->step) : "",
            amount == 0 ? ", its limit" : ", and its limit is " + amountText(atom.bound, model));
    }
}

/// Whether a node that must hold passes that duty on to its operand number `index`.
bool obliges(const Node& node, std::size_t index) {
    return node.op == Op::And || node.op == Op::Globally || node.op == Op::GloballyWithin ||
           node.op == Op::Next || (node.op == Op::Implies && index == 1);
}

/// The implications that the formula requires outright, the outer ones first.
std::vector<NodeId> implicationsOf(const Formula& formula) {
    std::vector<bool> required(formula.nodes.size());
    required.back() = true;
    std::vector<NodeId> found;
    for (NodeId id = formula.root(); id >= 0; --id) {
        const Node& node = formula.nodes[id];
        if (!required[id]) continue;
        if (node.op == Op::Implies) found.push_back(id);
        for (std::size_t i = 0; i < node.operands.size(); ++i)
            if (obliges(node, i)) required[node.operands[i]] = true;
    }
    return found;
}

/// Without what `root` does not reach.
Formula pruned(const Formula& formula, NodeId root) {
    std::vector<bool> reached(root + 1);
    reached.back() = true;
    for (NodeId id = root; id >= 0; --id)
        for (const NodeId part : formula.nodes[id].operands) reached[part] = reached[part] || reached[id];
    Formula result;
    std::vector<NodeId> renamed(root + 1);
    for (NodeId id = 0; id <= root; ++id) {
        if (!reached[id]) continue;
        Node node = formula.nodes[id];
        for (NodeId& part : node.operands) part = renamed[part];
        renamed[id] = node.op == Op::Atom ? result.add(formula.atoms[node.atom]) : result.add(node);
    }
    return result;
}

/// Says that the premises of these implications are false wherever the formula asks for them.
Formula denial(Formula formula, const std::set<NodeId>& implications) {
    std::vector<std::optional<NodeId>> denied(formula.nodes.size());
    for (NodeId id = 0; id < std::ssize(denied); ++id) {
        Node node = formula.nodes[id];
        std::vector<NodeId> parts;
        for (std::size_t i = 0; i < node.operands.size(); ++i)
            if (obliges(node, i) && denied[node.operands[i]]) parts.push_back(*denied[node.operands[i]]);
        if (implications.contains(id)) {
            denied[id] = formula.add(Node{.op = Op::Not, .operands = {node.operands[0]}});
        } else if (node.op == Op::And && parts.size() == 1) {
            denied[id] = parts.front();
        } else if (!parts.empty()) {
            if (node.op == Op::Implies) parts.insert(parts.begin(), node.operands[0]);
            node.operands = parts;
            denied[id] = formula.add(node);
        }
    }
    return pruned(formula, denied.back().value());
}

void addVacuity(Assurance& assurance, const Checker& checker, const Formula& formula, const Task& task) {
    const std::vector<NodeId> implications = implicationsOf(formula);
    if (implications.empty()) return;
    const auto isIdle = [&](const std::set<NodeId>& some) {
        const CheckResult result = checker.check(denial(formula, some), task, Witness::AsFound);
        if (result.counterexample) assurance.example = result.counterexample->initial;
        return result.verdict == Verdict::Holds;
    };
    const bool all = isIdle({implications.begin(), implications.end()});
    const bool oneByOne = implications.size() > 1 && implications.size() <= mostPremises;
    for (const NodeId id : implications)
        if (all || (oneByOne && isIdle({id})))
            assurance.idlePremises.push_back(formula.nodes[id].operands[0]);
    if (assurance.idlePremises.empty()) return;

    const std::string premise =
        Wording(formula, checker.problem().system().model()).subformula(assurance.idlePremises.front());
    const std::size_t others = assurance.idlePremises.size() - 1;
    assurance.warning = fmt::format(
        "The premise {} never holds where it is asked{}, so what follows from it is never put to the test.",
        premise, others == 0 ? "" : fmt::format(" (nor {} {} more)", others == 1 ? "does" : "do", others));
}

} // namespace

Assurance assuranceOf(const Checker& checker, const Formula& formula, const Task& task) {
    Assurance assurance{.example = checker.problem().example(), .sentence = "Holds from every start."};
    const Task limited = task.within(checker.settings().timeout);
    addVacuity(assurance, checker, formula, limited);
    try {
        addMargin(assurance, checker, formula, limited);
    } catch (const GaveUp&) {
        // The verdict stands without a margin.
    }
    if (task.stopToken().stop_requested()) task.poll();
    return assurance;
}

} // namespace headway
