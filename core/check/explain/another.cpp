#include "core/check/explain/another.h"

#include "core/check/checker.h"
#include "core/check/explain/witness.h"

namespace headway {
namespace {

/// Adds a node that holds at step 0 just if the start is `start`, moved as a whole.
NodeId addLikeness(Formula& formula, const Vector& start) {
    std::vector<NodeId> gaps;
    std::optional<EventId> anchor;
    for (EventId event = 0; event < std::ssize(start); ++event) {
        if (!start[event].isFinite()) continue;
        if (anchor)
            gaps.push_back(formula.add(
                Atom{{event}, {*anchor}, Comparison::Equal, start[event].value() - start[*anchor].value()}));
        else
            anchor = event;
    }
    if (gaps.size() == 1) return gaps.front();
    return formula.add(Node{.op = gaps.empty() ? Op::True : Op::And, .operands = gaps});
}

} // namespace

std::optional<Counterexample> anotherCounterexample(const Checker& checker, const Formula& formula,
                                                    std::span<const Vector> seen, const Task& task) {
    Formula excused = formula;
    std::vector<NodeId> excuses{formula.root()};
    for (const Vector& start : seen) excuses.push_back(addLikeness(excused, start));
    if (!seen.empty()) excused.add(Node{.op = Op::Or, .operands = excuses});

    const CheckResult result = checker.check(excused, task, Witness::AsFound);
    if (result.verdict == Verdict::Unknown)
        throw GaveUp(result.cause.value_or(GaveUp::Cause::Incomplete), result.reason);
    if (!result.counterexample) return std::nullopt;
    return explainedWitness(checker.problem(), formula, *result.counterexample, seen, task);
}

} // namespace headway
