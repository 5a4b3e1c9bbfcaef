#include "core/study/exercise.h"

#include <algorithm>
#include <map>
#include <sstream>

#include <fmt/format.h>

#include "core/algebra/matrix.h"
#include "core/check/bounds.h"
#include "core/check/checker.h"
#include "core/check/problem.h"
#include "core/model/system.h"
#include "core/spec/sheet.h"

namespace headway {
namespace {

struct Attempt {
    const Model& given;
    std::shared_ptr<const System> system;
    std::string_view answer;
    const Task& task;

    const Model& model() const { return system->model(); }
    std::string amount(const Time& time) const { return time.toDisplay() + " " + given.unit; }
};

template <class... Args>
Feedback right(fmt::format_string<Args...> text, Args&&... args) {
    return {true, fmt::format(text, std::forward<Args>(args)...)};
}

template <class... Args>
Feedback wrong(fmt::format_string<Args...> text, Args&&... args) {
    return {false, fmt::format(text, std::forward<Args>(args)...)};
}

/// An attempt that breaks the task's rules is turned back like any other input that cannot be used.
void require(bool kept, const std::string& rule) {
    if (!kept) throw InputError(rule + " Undo your change, or press Start again.");
}

/// An arc's ends and trains, which tell it apart however the arcs were reordered.
using Link = std::tuple<EventId, EventId, int>;
using Links = std::multimap<Link, Rational>;

Links linksOf(const Model& model) {
    Links links;
    for (const Arc& arc : model.arcs) links.emplace(Link{arc.from, arc.to, arc.tokens}, arc.time);
    return links;
}

bool sameShape(const Links& a, const Links& b) {
    return std::ranges::equal(a, b, {}, &Links::value_type::first, &Links::value_type::first);
}

void requireGivenArcs(const Attempt& attempt) {
    require(linksOf(attempt.given) == linksOf(attempt.model()),
            "This task is about the arcs as the lesson gave them, and they have changed.");
}

Vector timesIn(const Attempt& attempt) {
    std::string text(attempt.answer);
    for (const char mark : std::string_view(",;()[]")) std::ranges::replace(text, mark, ' ');
    Vector times;
    std::istringstream words(text);
    for (std::string word; words >> word;) {
        if (word == attempt.given.unit) continue;
        const std::optional<Rational> time = Rational::parse(word);
        if (!time) throw InputError(fmt::format("“{}” is not a number. Type just the times.", word));
        times.emplace_back(*time);
    }
    if (std::ssize(times) != attempt.given.eventCount())
        throw InputError(fmt::format("Type {} times, with commas between them, in this order: {}.",
                                     attempt.given.eventCount(), fmt::join(attempt.given.names(), ", ")));
    return times;
}

std::string bottleneckOf(const System& system) {
    const std::vector<int>& circuit = system.spectrum().criticalCircuit;
    std::string text = system.name(system.arc(circuit.front()).from);
    for (const ArcId arc : circuit) text += " → " + system.name(system.arc(arc).to);
    return text;
}

Feedback nextStep(const Attempt& attempt) {
    requireGivenArcs(attempt);
    const Vector now{20, 19};
    const Vector answer = timesIn(attempt);
    const System& system = *attempt.system;
    const Vector next = product(system.matrix(), now);
    if (answer == next)
        return right("Each station waited for the later of its two trains. That was one product, A ⊗ x.");
    if (answer == product(system.matrix().transposed(), now))
        return wrong("You followed the arcs that leave each station. It waits for those that point to it.");

    const auto event = static_cast<EventId>(std::ranges::mismatch(answer, next).in1 - answer.begin());
    for (const ArcId id : system.incoming(event)) {
        const Arc& arc = system.arc(id);
        if (now[arc.from] + arc.time == answer[event])
            return wrong(
                "At {} the train from {} has reached {}, but another is still on its way. A station "
                "waits for the last one.",
                answer[event].toDisplay(), system.name(arc.from), system.name(event));
    }
    return wrong(
        "Look at {} again. For each arc that points to it, add the arc's time to the time at which "
        "its train left. Then take the largest sum.",
        system.name(event));
}

Feedback shorterCycle(const Attempt& attempt) {
    const Rational target = 10;
    const Rational budget = 6;
    const Links before = linksOf(attempt.given);
    const Links after = linksOf(attempt.model());
    require(sameShape(before, after), "Change only the times: keep every arc, and the trains on it.");
    Rational saved;
    for (const auto& [link, time] : before) saved += std::max(Rational(), time - after.find(link)->second);

    const Time& lambda = attempt.system->spectrum().eigenvalue;
    if (saved > budget)
        return wrong(
            "You have taken off {}, and may take only {}. Is there an arc on which each minute "
            "counts for two circuits?",
            attempt.amount(saved), attempt.amount(budget));
    if (lambda <= Time(target))
        return right("The cycle time is {}. A minute saved on a shared arc helps every circuit through it.",
                     attempt.amount(lambda));
    const std::string bottleneck = bottleneckOf(*attempt.system);
    if (bottleneck != bottleneckOf(System(attempt.given)))
        return wrong(
            "The cycle time is {}, because the bottleneck has moved to {}. That circuit must come "
            "down to {} a train as well.",
            attempt.amount(lambda), bottleneck, attempt.amount(target));
    return wrong(
        "The cycle time is {}. Only time taken off the bottleneck, {}, can lower it. You have used {} "
        "of your {}.",
        attempt.amount(lambda), bottleneck, saved.toDecimal(), attempt.amount(budget));
}

Feedback steadyTimetable(const Attempt& attempt) {
    requireGivenArcs(attempt);
    const Time first = 15;
    const System& system = *attempt.system;
    const Time& lambda = system.spectrum().eigenvalue;
    const Vector answer = timesIn(attempt);
    const Vector next = product(system.matrix(), answer);
    for (EventId event = 0; event < system.events(); ++event)
        if (next[event] != answer[event] + lambda)
            return wrong(
                "With these times {} leaves at {} and next at {}. In a steady timetable every "
                "station's next train is exactly {} later.",
                system.name(event), answer[event].toDisplay(), next[event].toDisplay(),
                attempt.amount(lambda));
    if (answer.front() != first)
        return wrong(
            "That is an eigenvector, but {} should leave at {}. Move all the times by the same amount.",
            system.name(0), first.toDisplay());
    return right("Every train of the next round leaves exactly {} later, and so on for ever.",
                 attempt.amount(lambda));
}

Feedback longTransient(const Attempt& attempt) {
    constexpr Step wanted = 1'000;
    const Link innerLoop{1, 1, 1};
    Links before = linksOf(attempt.given);
    const Links after = linksOf(attempt.model());
    const std::string rule = fmt::format("Change only the time on the loop at {}.", attempt.system->name(1));
    require(sameShape(before, after), rule);
    before.find(innerLoop)->second = after.find(innerLoop)->second;
    require(before == after, rule);

    const Step transient = lassoOf(*attempt.system, {0, 0}, attempt.task).value().start;
    if (transient >= wanted)
        return right(
            "It now takes {} steps to settle. The closer the two circuits are, the longer it takes, "
            "without any limit.",
            transient);
    if (after.find(innerLoop)->second == after.find({0, 0, 1})->second)
        return wrong(
            "With equal loops both are critical and neither has to catch up, so the transient is {}. "
            "Try almost equal.",
            transient);
    return wrong(
        "The transient is {}. At each step the gap grows by the difference between the two loops. "
        "How small must that be for the slack to last {} steps?",
        transient, wanted);
}

Feedback noDrift(const Attempt& attempt) {
    Links added = linksOf(attempt.model());
    for (const auto& link : linksOf(attempt.given)) {
        const auto kept = std::ranges::find(added, link);
        require(kept != added.end(), "Keep the lesson's arcs as they were.");
        added.erase(kept);
    }
    if (added.empty())
        return wrong("There is no new arc yet. In the graph, drag from the rim of one event to another.");
    if (added.size() > 1) return wrong("You have added {} arcs, and one is enough.", added.size());

    const System& system = *attempt.system;
    const Vector& speeds = system.spectrum().cycleTimes;
    const auto [fast, slow] = std::ranges::minmax_element(speeds);
    if (*fast != *slow)
        return wrong(
            "{} still needs only {} a step, and {} needs {}. An arc can only make its target later, "
            "so which of the two has to wait for the other?",
            system.name(static_cast<EventId>(fast - speeds.begin())), attempt.amount(*fast),
            system.name(static_cast<EventId>(slow - speeds.begin())), attempt.amount(*slow));
    const Time limit = System(attempt.given).spectrum().eigenvalue;
    if (*slow > limit)
        return wrong(
            "Nothing drifts now, but the new circuit {} needs {} a step, more than {}. Give your arc "
            "less time.",
            bottleneckOf(system), attempt.amount(*slow), attempt.amount(limit));
    return right(
        "All events now share a cycle time of {}. The price is that the fast part runs at the pace "
        "of the slow one.",
        attempt.amount(*slow));
}

/// The comparison of `G (a - b <= c)`, whichever way round it was written.
std::optional<Atom> upperBoundIn(const Formula& formula) {
    if (formula.nodes.size() != 2 || formula.atoms.size() != 1 || formula.nodes.back().op != Op::Globally)
        return std::nullopt;
    const Atom& atom = formula.atoms.front();
    if (atom.comparison == Comparison::AtMost || atom.comparison == Comparison::Less) return atom;
    if (atom.comparison == Comparison::AtLeast || atom.comparison == Comparison::Greater)
        return Atom{atom.right, atom.left, mirrored(atom.comparison), -atom.bound};
    return std::nullopt;
}

Feedback tightestBound(const Attempt& attempt) {
    requireGivenArcs(attempt);
    const auto sheetOf = [&](const Model& model) {
        return parseSheet(model.specs, model.names(), attempt.system->spectrum().eigenvalue, attempt.task);
    };
    const Sheet given = sheetOf(attempt.given);
    const Sheet sheet = sheetOf(attempt.model());
    if (!sheet.errors.empty())
        return wrong("The specs have an error on line {}: {}", sheet.errors.front().diagnostic.place.line,
                     sheet.errors.front().diagnostic.cause);
    require(sheet.initial->started == given.initial->started &&
                std::ranges::equal(sheet.initial->condition.atoms, given.initial->condition.atoms),
            "The starts are not yours to choose: leave init as it was.");

    const Spec& original = given.specs.back();
    const Atom asked = upperBoundIn(*original.formula).value();
    const auto spec = std::ranges::find(sheet.specs, original.name, &Spec::name);
    const std::optional<Atom> atom = spec == sheet.specs.end() ? std::nullopt : upperBoundIn(*spec->formula);
    require(atom && atom->left == asked.left && atom->right == asked.right,
            fmt::format("Keep the spec {}, and change only its number.", original.name));

    const auto problem = std::make_shared<const Problem>(attempt.system, *given.initial, attempt.task);
    const CheckResult result = Checker(problem).check(*spec->formula, attempt.task);
    if (result.verdict == Verdict::Unknown) throw GaveUp(GaveUp::Cause::Incomplete, result.reason);
    if (result.verdict == Verdict::Fails)
        return wrong("{} Other starts may be worse still.", result.counterexample->explanation);
    const Bounds bounds = boundsOf(*problem, atom->left, atom->right, 1'000, attempt.task);
    if (bounds.overall.value().high != atom->bound)
        return wrong("The spec holds, but no start makes the gap as large as {}: a smaller number holds too.",
                     attempt.amount(atom->bound));
    return right("The spec holds for every start and every step, and some start reaches exactly {}.",
                 attempt.amount(atom->bound));
}

} // namespace

Feedback mark(Exercise exercise, const Model& given, const Model& attempt, std::string_view answer,
              const Task& task) {
    if (attempt.names() != given.names())
        return wrong(
            "The open model does not have this lesson's events. Press Start again to get them back.");
    try {
        const Attempt made{given, std::make_shared<const System>(attempt, task), answer, task};
        switch (exercise) {
            case Exercise::NextStep: return nextStep(made);
            case Exercise::ShorterCycle: return shorterCycle(made);
            case Exercise::SteadyTimetable: return steadyTimetable(made);
            case Exercise::LongTransient: return longTransient(made);
            case Exercise::NoDrift: return noDrift(made);
            case Exercise::TightestBound: return tightestBound(made);
        }
    } catch (const InputError& error) {
        return {false, error.diagnostic().cause};
    }
    return {};
}

} // namespace headway
