#include "core/rail/timetable.h"

#include <numeric>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "app/cli/input.h"
#include "app/cli/output.h"
#include "core/io/text.h"
#include "core/model/system.h"
#include "core/rail/delay.h"
#include "core/rail/improvement.h"
#include "core/rail/wording.h"

namespace headway::cli {

namespace {

/// Unless asked, recovery times are given from every event only while that stays readable.
constexpr int mostOriginsInJson = 200;
constexpr int mostOriginsForPeople = 12;

using Unbounded = std::vector<std::optional<Rational>>;
using Rows = std::vector<std::vector<std::string>>;

struct Improvements {
    Unbounded room;
    std::vector<ExtraTrain> trains;
};

struct Findings {
    Timetable timetable;
    bool derived = false;
    Assessment assessment;
    std::vector<std::pair<EventId, Unbounded>> recovery;
    std::optional<DelaySpread> delay;
    std::optional<Improvements> improvements;
};

EventId eventNamed(const Model& model, const std::string& name, const std::string& option) {
    if (const std::optional<EventId> event = model.find(name)) return *event;
    throw InputError({{option}, "there is no event " + cited(name)});
}

Timetable chooseTimetable(const Invocation& invocation, const OpenModel& open, bool derive) {
    Model model = open.model();
    if (invocation.has("--period")) model.period = invocation.number("--period");
    try {
        return derive ? deriveTimetable(open.system(), model.period, invocation.task()) : timetableOf(model);
    } catch (const InputError& error) {
        throw open.error(error.diagnostic().cause +
                         (derive ? "" : "; --derive makes a timetable from an eigenvector"));
    }
}

std::vector<EventId> recoveryOrigins(const Invocation& invocation, const Model& model, bool canBeRun) {
    std::vector<EventId> origins;
    for (const std::string& name : invocation.texts("--recovery"))
        origins.push_back(eventNamed(model, name, "--recovery"));
    if (origins.empty() && canBeRun &&
        model.eventCount() <= (invocation.json() ? mostOriginsInJson : mostOriginsForPeople)) {
        origins.resize(model.events.size());
        std::iota(origins.begin(), origins.end(), 0);
    }
    return origins;
}

DelaySpread followDelay(const Invocation& invocation, const System& system, const Timetable& timetable) {
    const std::string text = invocation.text("--delay");
    const std::size_t equals = text.rfind('=');
    const auto amount = parseOption("--delay", [&] {
        return equals == std::string::npos ? std::nullopt : Rational::parse(trimmed(text.substr(equals + 1)));
    });
    if (!amount || amount->sign() <= 0)
        throw InputError(Diagnostic{{"--delay"}, "write an event and a positive time, as in Bank=90"});
    const EventId origin =
        eventNamed(system.model(), std::string(trimmed(text.substr(0, equals))), "--delay");
    return spreadDelay(system, timetable, origin, *amount, invocation.task());
}

Findings findOut(const Invocation& invocation, const OpenModel& open) {
    const System& system = open.system();
    const Task& task = invocation.task();
    const bool unscheduled = std::ranges::none_of(
        open.model().events, [](const Event& event) { return event.scheduled.has_value(); });
    Findings findings{.derived = invocation.has("--derive") || unscheduled};
    findings.timetable = chooseTimetable(invocation, open, findings.derived);
    findings.assessment = assess(system, findings.timetable, task);
    for (const EventId origin : recoveryOrigins(invocation, open.model(), findings.assessment.canBeRun()))
        findings.recovery.emplace_back(origin, recoveryTimes(system, findings.timetable, origin, task));
    if (invocation.has("--delay")) findings.delay = followDelay(invocation, system, findings.timetable);
    if (invocation.has("--improve"))
        findings.improvements = {roomToGrow(system, task), extraTrains(system, task)};
    return findings;
}

std::string orInfinity(const std::optional<Rational>& time) {
    return time ? time->toString() : "inf";
}

Json jsonOfArc(const Model& model, ArcId id) {
    const Arc& arc = model.arcs[id];
    return {{"from", model.events[arc.from].name},
            {"to", model.events[arc.to].name},
            {"time", arc.time.toString()},
            {"tokens", arc.tokens}};
}

Json jsonOfDelay(const DelaySpread& spread, const Model& model) {
    const bool over = spread.ending == DelaySpread::Ending::Recovers;
    Vector worst(model.events.size(), 0);
    for (const Impact& hit : spread.hits) worst[hit.event] = hit.worst;
    Json late = Json::array();
    for (const Lateness& one : spread.late)
        late.push_back(
            {{"step", one.step}, {"event", model.events[one.event].name}, {"delay", one.delay.toString()}});
    return {{"worst", jsonOf(worst)},
            {"recovers", spread.ending != DelaySpread::Ending::Lasts},
            {"on_time_from", over ? Json(spread.horizon + 1) : Json()},
            {"settling_time", over ? Json(spread.settlingTime.toString()) : Json()},
            {"late", late}};
}

void printAsJson(const Findings& findings, const System& system) {
    const Model& model = system.model();
    const auto& [period, times] = findings.timetable;
    Json answer{{"events", model.names()},
                {"period", period.toString()},
                {"scheduled", jsonOf(Vector(times.begin(), times.end()))},
                {"derived", findings.derived},
                {"eigenvalue", system.spectrum().eigenvalue.toString()},
                {"can_be_run", findings.assessment.canBeRun()},
                {"stability", nameOf(findings.assessment.stability)},
                {"stability_margin", orInfinity(findings.assessment.margin)},
                {"margin_per_arc", orInfinity(findings.assessment.marginPerArc)},
                {"arcs", Json::array()},
                {"recovery", Json::array()}};
    for (ArcId arc = 0; arc < model.arcCount(); ++arc) {
        Json& entry = answer["arcs"].emplace_back(jsonOfArc(model, arc));
        entry["slack"] = findings.assessment.slacks[arc].toString();
        if (findings.improvements) entry["room"] = orInfinity(findings.improvements->room[arc]);
    }
    for (const auto& [origin, row] : findings.recovery) {
        Json entries = Json::array();
        for (const std::optional<Rational>& time : row) entries.push_back(orInfinity(time));
        answer["recovery"].push_back({{"from", system.name(origin)}, {"times", entries}});
    }
    if (findings.delay) answer["delay"] = jsonOfDelay(*findings.delay, model);
    if (findings.improvements)
        for (const ExtraTrain& train : findings.improvements->trains)
            answer["arcs"][train.arc]["eigenvalue_with_extra_train"] = train.cycleTime.toString();
    printJson(answer);
}

void printSection(const std::string& heading, const Rows& rows) {
    printLine();
    if (!heading.empty()) printLine(heading);
    printTable(rows, 1);
}

void printArcs(const Findings& findings, const Model& model) {
    Rows rows{{"arc", "time", "trains", "slack"}};
    if (findings.improvements) rows.front().emplace_back("room to grow");
    for (ArcId arc = 0; arc < model.arcCount(); ++arc) {
        rows.push_back({arcName(arc, model), model.arcs[arc].time.toDecimal(),
                        std::to_string(model.arcs[arc].tokens), findings.assessment.slacks[arc].toDecimal()});
        if (!findings.improvements) continue;
        const std::optional<Rational>& room = findings.improvements->room[arc];
        rows.back().push_back(room ? room->toDecimal() : "no limit");
    }
    printSection({}, rows);
}

/// With a column for each origin, headed by its number, since names would make the table too wide.
void printEvents(const Findings& findings, const Model& model) {
    Rows rows{{"event", "scheduled"}};
    for (const auto& [origin, row] : findings.recovery)
        rows.front().push_back(fmt::format("from {}", origin + 1));
    const std::size_t digits = std::to_string(model.eventCount()).size();
    for (EventId event = 0; event < model.eventCount(); ++event) {
        rows.push_back({fmt::format("{:>{}} {}", event + 1, digits, model.events[event].name),
                        findings.timetable.times[event].toDecimal()});
        for (const auto& [origin, row] : findings.recovery)
            rows.back().push_back(row[event] ? row[event]->toDecimal() : "-");
    }
    printSection(
        findings.recovery.empty()
            ? ""
            : "Recovery times: the longest delay of each numbered event that never reaches the row's.",
        rows);
}

void printForPeople(const Findings& findings, const System& system) {
    const Model& model = system.model();
    printLine(fmt::format("Period {}{}.", timeText(findings.timetable.period, model),
                          findings.derived ? ", with times derived from an eigenvector" : ""));
    printLine(describe(findings.assessment, system));
    if (const auto& each = findings.assessment.marginPerArc; each > Rational())
        printLine(
            fmt::format("The period would still do if every arc took {} longer.", timeText(*each, model)));
    printEvents(findings, model);
    printArcs(findings, model);
    if (findings.improvements) {
        Rows rows{{"one more train on", "cycle time"}};
        for (const ExtraTrain& train : findings.improvements->trains)
            rows.push_back({arcName(train.arc, model), train.cycleTime.toDecimal()});
        printSection(describe(findings.improvements->trains, system), rows.size() > 1 ? rows : Rows());
    }
    if (findings.delay) {
        Rows rows{{"event", "worst delay"}};
        for (const Impact& hit : findings.delay->hits)
            rows.push_back({system.name(hit.event), hit.worst.toDecimal()});
        printSection(describe(*findings.delay, model), rows);
    }
}

Exit timetable(const Invocation& invocation) {
    const OpenModel open(invocation);
    const Findings findings = findOut(invocation, open);
    if (invocation.has("--output")) {
        Model model = open.model();
        setTimetable(model, findings.timetable);
        saveModel(model, invocation.text("--output"));
    }
    if (invocation.json())
        printAsJson(findings, open.system());
    else
        printForPeople(findings, open.system());
    return findings.assessment.canBeRun() ? Exit::Done : Exit::SpecFails;
}

} // namespace

Command timetableCommand() {
    return {
        .name = "timetable",
        .summary = "Assess or derive a timetable, follow a delay, and find what to improve",
        .options =
            {modelArgument(),
             {.name = "--derive", .help = "Take the times from an eigenvector, as for a model that has none"},
             {.name = "--period", .value = "TIME", .help = "Use this period in place of the model's"},
             {.name = "--recovery",
              .value = "EVENT",
              .help = "Give the recovery times from this event; may be repeated",
              .repeatable = true},
             {.name = "--delay", .value = "EVENT=TIME", .help = "Delay this event once, and say who is hit"},
             {.name = "--improve",
              .help = "Give each arc's room to grow, and the cycle time with one more train"},
             {.name = "-o,--output", .value = "FILE", .help = "Write the model with this timetable"}},
        .example = "main-line.toml --delay Westport=10",
        .run = timetable};
}

} // namespace headway::cli
