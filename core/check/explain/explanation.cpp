#include "core/check/explain/explanation.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/check/explain/closest.h"
#include "core/check/explain/wording.h"
#include "core/dynamics/orbit.h"
#include "core/model/system.h"

// Blame is about positions on the lasso. The story follows the same reasons, but counts real steps.
namespace headway {
namespace {

bool isBinary(Op op) {
    return op == Op::Until || op == Op::WeakUntil || op == Op::Release;
}

bool isBounded(Op op) {
    return op == Op::FinallyWithin || op == Op::GloballyWithin;
}

Step periodOf(const Evaluation& table) {
    return table.loop ? table.length() - *table.loop : 0;
}

/// The step at which a temporal node's value at step k is settled; nothing if it takes all the steps.
std::optional<Step> settlingStep(const Run& run, NodeId id, Step k) {
    const Node& node = run.node(id);
    const Evaluation& table = run.evaluation;
    const Truth value = run.truth(id, k);
    const Step period = periodOf(table);
    const Step first = k + node.from;
    Step last = std::max(first + period - 1, table.steps.back() + period);
    if (isBounded(node.op)) last = std::min(last, k + node.to);
    for (Step at = first, inARow = 1; at <= last; ++at, ++inARow) {
        if (demandOf(node.op, value, run.truth(node.operands.front(), at),
                     run.truth(node.operands.back(), at))
                .settles)
            return at;
        // The laps that the table leaves out are all alike, so one of them speaks for the rest.
        const auto kept = std::ranges::lower_bound(table.steps, at);
        if (kept == table.steps.end() || *kept == at)
            inARow = 0;
        else if (inARow >= period)
            at = *kept - 1;
    }
    return std::nullopt;
}

/// Passes down through every operator that has just one reason, to where there is something to tell.
Citation crux(const Run& run, const Blame& blame, Citation at) {
    while (true) {
        const Node& node = run.node(at.node);
        const auto position = run.evaluation.positionOf(at.step);
        if (node.operands.empty() || isBinary(node.op) || !position) return at;
        if (node.op < Op::Next) {
            const std::vector<NodeId> reasons = blame.reasons(run, at.node, *position);
            if (reasons.size() != 1) return at;
            at.node = reasons.front();
        } else if (const auto step =
                       node.op == Op::Next ? at.step + node.from : settlingStep(run, at.node, at.step)) {
            at = {node.operands.front(), *step};
        } else {
            return at;
        }
    }
}

const char* relationText(Comparison comparison, bool holds) {
    switch (holds ? comparison : negated(comparison)) {
        case Comparison::Less: return "below";
        case Comparison::AtMost: return holds ? "at most" : "not above";
        case Comparison::Equal: return "exactly";
        case Comparison::Unequal: return "not";
        case Comparison::AtLeast: return holds ? "at least" : "not below";
        case Comparison::Greater: return "above";
    }
    return "";
}

class Narrator {
public:
    Narrator(const Run& run, const Blame& blame)
        : run_(run), blame_(blame), model_(run.orbit.system().model()), words_(run.formula, model_) {}

    Explanation tell() {
        const Citation at = crux(run_, blame_, {run_.formula.root(), 0});
        now_ = result_.step = blamedStep(run_, blame_);
        const std::string story = clause(at);
        result_.sentence = run_.node(at.node).op > Op::Next && !isBinary(run_.node(at.node).op)
                               ? fmt::format("Fails: {}.", story)
                               : fmt::format("Fails at step {}: {}.", result_.step, story);
        if (endless_) result_.sentence += ' ' + loopText();
        // A story ends with what offends: "the premise holds, but…".
        std::ranges::reverse(result_.citations);
        if (!result_.citations.empty()) {
            const auto [node, step] = result_.citations.front();
            const Atom& atom = run_.atom(node);
            result_.because = describe(causeOf(atom.left, atom.right, run_.orbit, step), run_.orbit);
        }
        return std::move(result_);
    }

private:
    bool holds(Citation at) const { return run_.truth(at.node, at.step) == Truth::True; }

    /// "at step 5, ", unless the story is there already.
    std::string moveTo(Step k) { return std::exchange(now_, k) == k ? "" : fmt::format("at step {}, ", k); }

    std::string plainly(Citation at) {
        return fmt::format("{}{} {}", moveTo(at.step), words_.subformula(at.node),
                           holds(at) ? "holds" : "does not hold");
    }

    /// Why a node has its value at a step.
    std::string clause(Citation from) {
        const Citation at = crux(run_, blame_, from);
        const Node& node = run_.node(at.node);
        if (node.op == Op::Atom) return moveTo(at.step) + fact(at);
        if (node.operands.empty()) return "it comes down to a condition that no times can meet";
        if (++clauses_ > 4 || !run_.evaluation.positionOf(at.step)) return plainly(at);
        if (node.op < Op::Next) return several(at);
        const auto settled = isBinary(node.op) ? settlingStep(run_, at.node, at.step) : std::nullopt;
        return settled ? until(at, *settled) : throughout(at);
    }

    std::string fact(Citation at) {
        result_.citations.push_back(at);
        const Atom& atom = run_.atom(at.node);
        const Time difference = differenceAt(atom.left, atom.right, run_.orbit, at.step);
        if (!difference.isFinite()) {
            const auto lacks = [&](Term term) {
                return !run_.orbit.time(term.event, at.step + term.ahead).isFinite();
            };
            const std::string subject =
                lacks(atom.left) && lacks(atom.right)
                    ? fmt::format("{} and {} have", words_.term(atom.left), words_.term(atom.right))
                    : words_.term(lacks(atom.left) ? atom.left : atom.right) + " has";
            return fmt::format("{} no time (ε), so {} is {}", subject, words_.subformula(at.node), holds(at));
        }
        const std::string value = amountText(difference, model_);
        const std::string name = words_.difference(atom.left, atom.right);
        const Comparison actual = holds(at) ? atom.comparison : negated(atom.comparison);
        if (actual == Comparison::Equal) return fmt::format("{} is exactly {}", name, value);
        return fmt::format("{} is {}, {} {}", name, value, relationText(atom.comparison, holds(at)),
                           amountText(atom.bound, model_));
    }

    /// A Boolean node that needs all its operands.
    std::string several(Citation at) {
        const Node& node = run_.node(at.node);
        if (node.op == Op::Implies || node.op == Op::Iff) {
            const std::string first = clause({node.operands[0], at.step});
            return first + (holds(at) ? ", and " : ", but ") + clause({node.operands[1], at.step});
        }
        const std::size_t count = node.operands.size();
        if (count == 2) {
            const std::string first = clause({node.operands[0], at.step});
            return first + ", and " + clause({node.operands[1], at.step});
        }
        const std::string lead =
            moveTo(at.step) + (holds(at) ? fmt::format("all {} conditions hold", count)
                                         : fmt::format("none of {} alternatives holds", count));
        if (const auto closest = closestCall(run_, at.node, at.step, at.step))
            return lead + "; in the closest, " + clause(closest->atom);
        return lead + "; in the first, " + clause({node.operands.front(), at.step});
    }

    /// U, W or R, settled at step k.
    std::string until(Citation at, Step k) {
        const Node& node = run_.node(at.node);
        const bool waited = holds(at) == (node.op == Op::Release);
        const NodeId decisive = waited ? node.operands.front() : node.operands.back();
        const NodeId other = waited ? node.operands.back() : node.operands.front();
        const std::string event = clause({decisive, k});
        const bool otherHeld = node.op == Op::Release ? waited : !waited;
        return fmt::format("{}, {} {} {}", event, holds(at) ? "and" : "while", words_.subformula(other),
                           otherHeld ? "has held so far" : "has not held yet");
    }

    /// An operand that keeps one value over a window, or for ever.
    std::string throughout(Citation at) {
        const Node& node = run_.node(at.node);
        const bool search = holds(at) == (node.op != Op::Release);
        const NodeId operand = isBinary(node.op) && search ? node.operands.front() : node.operands.back();
        const Evaluation& table = run_.evaluation;
        const Step first = at.step + node.from;
        const Step onLoop = table.loop ? std::max(first, table.steps[*table.loop]) : first;
        const bool bounded = isBounded(node.op);
        const Step seen = onLoop + std::max<Step>(periodOf(table), 1) - 1;
        const bool always = holds({operand, first});
        endless_ |= !bounded;
        now_ = -1;

        const std::string when = bounded      ? fmt::format(" from step {} to {}", first, at.step + node.to)
                                 : first == 0 ? ""
                                              : fmt::format(" from step {} on", first);
        const Node& inner = run_.node(operand);
        const bool forGood = !always && inner.op == Op::Globally;
        std::string text =
            fmt::format("{} {} holds{}{}", words_.subformula(forGood ? inner.operands[0] : operand),
                        always ? "always" : "never", forGood ? " for good" : "", when);
        if (const auto closest =
                closestCall(run_, operand, first, bounded ? std::min(seen, at.step + node.to) : seen)) {
            now_ = closest->atom.step;
            text += fmt::format("; it comes closest{} at step {}, where {}", always ? " to failing" : "",
                                now_, fact(closest->atom));
            if (closest->distance == 0) return text;
            return fmt::format("{} ({} away)", text, amountText(closest->distance, model_));
        }
        return text + (bounded ? "; " : "; on the loop, ") + clause({operand, bounded ? first : onLoop});
    }

    std::string loopText() const {
        if (run_.orbit.drifts()) return "The events drift apart, so this never changes.";
        const auto lasso = run_.orbit.lasso();
        if (!lasso) return "No later step can change this.";
        return fmt::format("From step {} the orbit repeats every {}.", lasso->start,
                           lasso->period == 1 ? "step" : fmt::format("{} steps", lasso->period));
    }

    const Run& run_;
    const Blame& blame_;
    const Model& model_;
    Wording words_;
    Explanation result_;
    /// The step that the story last spoke of.
    Step now_ = 0;
    int clauses_ = 0;
    bool endless_ = false;
};

} // namespace

Step blamedStep(const Run& run, const Blame& blame) {
    const auto [id, k] = crux(run, blame, {run.formula.root(), 0});
    const Node& node = run.node(id);
    return isBinary(node.op) ? settlingStep(run, id, k).value_or(k) : k + node.from;
}

Explanation explain(const Run& run, const Blame& blame) {
    return Narrator(run, blame).tell();
}

} // namespace headway
