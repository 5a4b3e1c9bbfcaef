#include "core/rail/timetable.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/model/system.h"
#include "core/rail/slack_graph.h"
#include "core/rail/wording.h"

namespace headway {
namespace {

void requirePositive(const Rational& period) {
    if (period.sign() <= 0)
        throw InputError(fmt::format("the period is {}, but it must be positive", period.toDecimal()));
}

std::string shortfall(const Model& model, ArcId arc, const Rational& slack) {
    return fmt::format("{} takes {} longer than the timetable allows", arcName(arc, model),
                       withUnit(-slack, model));
}

/// The maximum of the eigenvectors is one too. With each one's critical circuit starting at 0, no terminus
/// has to wait for a distant one. A large model makes do with the first few.
Vector balancedEigenvector(const System& system, const Task& task) {
    constexpr std::int64_t mostArcsFollowed = 2'000'000;
    const auto& components = system.spectrum().criticalComponents;
    const auto count =
        std::clamp<std::int64_t>(mostArcsFollowed / system.model().arcCount(), 1, std::ssize(components));
    Vector balanced(system.events());
    for (int component = 0; component < count; ++component) {
        const Vector own = system.eigenvector(component, task);
        const Time shift = -own[components[component].front()].value();
        for (std::size_t i = 0; i < own.size(); ++i) raiseTo(balanced[i], own[i] + shift);
    }
    return balanced;
}

/// The maximum of two solutions is one, so `times` can fill the gaps of `eigenvector` from below.
void overlay(std::vector<Rational>& times, const Vector& eigenvector) {
    Time excess;
    for (std::size_t i = 0; i < times.size(); ++i)
        if (eigenvector[i].isFinite()) excess = std::max<Time>(excess, times[i] - eigenvector[i].value());
    for (std::size_t i = 0; i < times.size(); ++i)
        times[i] = eigenvector[i].isFinite() ? eigenvector[i].value() : times[i] - excess.value();
}

} // namespace

bool hasTimetable(const Model& model) {
    return model.period ||
           std::ranges::any_of(model.events, [](const Event& event) { return event.scheduled.has_value(); });
}

Timetable timetableOf(const Model& model) {
    if (!hasTimetable(model)) throw InputError("the model has no timetable");
    if (!model.period) throw InputError("the timetable has no period");
    requirePositive(*model.period);
    Timetable timetable{*model.period};
    const auto unscheduled = [](const Event& event) { return !event.scheduled; };
    for (const Event& event : model.events) {
        if (!event.scheduled) {
            const auto others = std::ranges::count_if(model.events, unscheduled) - 1;
            throw InputError(fmt::format(
                "{} no scheduled time",
                others == 0 ? event.name + " has"
                            : fmt::format("{} and {} have", event.name, counted(others, "other event"))));
        }
        timetable.times.push_back(*event.scheduled);
    }
    return timetable;
}

void setTimetable(Model& model, const Timetable& timetable) {
    model.period = timetable.period;
    for (EventId event = 0; event < model.eventCount(); ++event)
        model.events[event].scheduled = timetable.times[event];
}

Timetable deriveTimetable(const System& system, const std::optional<Rational>& period, const Task& task) {
    const Model& model = system.model();
    const Time& cycleTime = system.spectrum().eigenvalue;
    if (!period && cycleTime <= 0) throw InputError("the model has no positive cycle time, so give a period");
    Timetable timetable{period.value_or(cycleTime.value())};
    requirePositive(timetable.period);
    if (Time(timetable.period) < cycleTime)
        throw InputError(fmt::format("no timetable repeats every {}, because the cycle time is {}",
                                     withUnit(timetable.period, model), withUnit(cycleTime.value(), model)));
    if (model.events.empty()) return timetable;

    timetable.times = feasibleTimes(system, timetable.period);
    if (cycleTime.isFinite()) overlay(timetable.times, balancedEigenvector(system, task));
    // Rounding down keeps every inequality whose constant is whole.
    const bool whole = timetable.period.isInteger() &&
                       std::ranges::all_of(model.arcs, [](const Arc& arc) { return arc.time.isInteger(); });
    const Rational earliest = std::ranges::min(timetable.times);
    for (Rational& time : timetable.times) time = whole ? (time - earliest).floor() : time - earliest;
    return timetable;
}

std::string_view nameOf(Stability stability) {
    switch (stability) {
        case Stability::Stable: return "stable";
        case Stability::Critical: return "critical";
        case Stability::Unstable: return "unstable";
    }
    return {};
}

Assessment assess(const System& system, const Timetable& timetable, const Task& task) {
    const Model& model = system.model();
    Assessment assessment{.slacks = slacksOf(model, timetable.times, timetable.period)};
    for (ArcId arc = 0; arc < model.arcCount(); ++arc)
        if (assessment.slacks[arc].sign() < 0) assessment.shortArcs.push_back(arc);
    std::ranges::stable_sort(assessment.shortArcs, {}, [&](ArcId arc) { return assessment.slacks[arc]; });

    const Time& cycleTime = system.spectrum().eigenvalue;
    if (!cycleTime.isFinite()) return assessment;
    assessment.margin = timetable.period - cycleTime.value();
    if (const int sign = assessment.margin->sign(); sign <= 0)
        assessment.stability = sign == 0 ? Stability::Critical : Stability::Unstable;

    // The least mean slack of a circuit.
    std::vector<SparseMatrix::Entry> entries;
    for (const Arc& arc : model.arcs)
        entries.push_back({arc.to, arc.from, arc.time - timetable.period * arc.tokens});
    assessment.marginPerArc = -eigenvalue(SparseMatrix(system.events(), std::move(entries)), task).value();
    return assessment;
}

std::string describe(const Assessment& assessment, const System& system) {
    const Model& model = system.model();
    const std::string cycleTime = withUnit(system.spectrum().eigenvalue.value(), model);
    if (!assessment.canBeRun()) {
        const ArcId worst = assessment.shortArcs.front();
        std::string text =
            "The timetable cannot be run: " + shortfall(model, worst, assessment.slacks[worst]);
        if (const auto more = std::ssize(assessment.shortArcs) - 1; more > 0)
            text +=
                fmt::format(", and {} {} short of time", counted(more, "more arc"), more == 1 ? "is" : "are");
        return text +
               (assessment.stability == Stability::Unstable
                    ? fmt::format(". No timetable has this period, because the cycle time is {}.", cycleTime)
                    : ". Other times with the same period would do.");
    }
    if (!assessment.margin) return "The timetable can be run. There is no circuit, so no delay comes back.";
    if (assessment.stability == Stability::Critical)
        return fmt::format(
            "The timetable can be run, but has no stability margin: its period is the cycle time of {}, "
            "so a delay on the bottleneck never dies out.",
            cycleTime);
    return fmt::format(
        "The timetable can be run, and every delay dies out. Its stability margin is {} over the "
        "cycle time of {}.",
        withUnit(*assessment.margin, model), cycleTime);
}

std::vector<Rational> runnableSlacks(const Model& model, const Timetable& timetable) {
    std::vector<Rational> slacks = slacksOf(model, timetable.times, timetable.period);
    if (const auto least = std::ranges::min_element(slacks); least != slacks.end() && least->sign() < 0)
        throw InputError("the timetable cannot be run even without delays: " +
                         shortfall(model, static_cast<ArcId>(least - slacks.begin()), *least));
    return slacks;
}

std::vector<std::optional<Rational>> recoveryTimes(const System& system, const Timetable& timetable,
                                                   EventId origin, const Task& task) {
    std::vector<std::optional<Rational>> times(system.events());
    const auto note = [&](EventId event, const Rational& slack, ArcId) {
        times[event] = slack;
        return SlackGraph::Next::Continue;
    };
    SlackGraph(system.model(), runnableSlacks(system.model(), timetable)).search(origin, note, task);
    return times;
}

} // namespace headway
