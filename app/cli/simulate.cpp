#include <algorithm>
#include <cstdio>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "app/cli/input.h"
#include "app/cli/output.h"
#include "core/dynamics/orbit.h"
#include "core/dynamics/transient.h"

namespace headway::cli {

namespace {

/// Steps times events.
constexpr Step mostTimes = 5'000'000;

/// Where an orbit becomes periodic; or that it drifts, if both are empty.
struct Outlook {
    std::optional<Lasso> lasso;
    std::string reason;
};

Outlook outlookOf(const Orbit& orbit, const Task& task) {
    if (orbit.settled()) return {.lasso = orbit.lasso()};
    try {
        return {.lasso = lassoOf(orbit.system(), orbit.start(), task)};
    } catch (const GaveUp& gaveUp) {
        return {.reason = gaveUp.what()};
    }
}

void printAsJson(const Orbit& orbit, Step steps, const Outlook& outlook) {
    Json states = Json::array();
    for (Step k = 0; k <= steps; ++k) states.push_back(jsonOf(orbit.state(k)));
    Json answer;
    answer["transient"] = outlook.lasso ? Json(outlook.lasso->start) : Json();
    answer["cyclicity"] = outlook.lasso ? Json(outlook.lasso->period) : Json();
    if (!outlook.reason.empty()) answer["reason"] = outlook.reason;
    answer["states"] = std::move(states);
    printJson(answer);
}

/// A row for each step, unless that is too wide to read and a row for each event is narrower.
void printStates(const Model& model, const Orbit& orbit, Step steps) {
    constexpr std::size_t readableWidth = 100;
    constexpr std::size_t usualColumn = 7;
    std::size_t width = 0;
    for (const Event& event : model.events) width += std::max(event.name.size() + 2, usualColumn);
    const bool stepsAcross = width > std::max(readableWidth, static_cast<std::size_t>(steps) * usualColumn);

    std::vector<std::vector<std::string>> rows(stepsAcross ? model.eventCount() + 1 : steps + 2);
    const auto add = [&](Step line, int place, std::string cell) {
        rows[stepsAcross ? place : line].push_back(std::move(cell));
    };
    add(0, 0, "Step");
    for (EventId event = 0; event < model.eventCount(); ++event) add(0, event + 1, model.events[event].name);
    for (Step k = 0; k <= steps; ++k) {
        add(k + 1, 0, std::to_string(k));
        for (EventId event = 0; event < model.eventCount(); ++event)
            add(k + 1, event + 1, orbit.time(event, k).toDisplay());
    }
    printTable(rows, stepsAcross ? 1 : 0);
    printLine();
}

void printOutlook(const Outlook& outlook) {
    if (outlook.lasso)
        printLine(fmt::format("Transient {}, cyclicity {}: the orbit {}.", outlook.lasso->start,
                              outlook.lasso->period, lassoText(*outlook.lasso)));
    else if (outlook.reason.empty())
        printLine("The orbit never repeats: its events drift apart.");
    else
        printLine("The transient is unknown: " + outlook.reason);
}

Exit simulate(const Invocation& invocation) {
    const Seconds timeout = timeoutOf(invocation);
    const OpenModel open(invocation);
    const Model& model = open.model();
    const Step steps = invocation.wholeNumber("--steps", 0, mostTimes);
    if (steps * model.eventCount() > mostTimes)
        throw InputError({{"--steps"},
                          fmt::format("the limit is {} times in all, which is {} of this model", mostTimes,
                                      countText(mostTimes / model.eventCount(), "step"))});
    const Vector start =
        invocation.has("--from") ? startOf(invocation, model) : Vector(model.eventCount(), 0);

    const Task task = invocation.task().within(timeout);
    const Orbit orbit(open.sharedSystem(), start, steps, task);
    if (!orbit.knows(steps))
        throw GaveUp(GaveUp::Cause::Limit,
                     fmt::format("the orbit reached the limit of memory at step {}", orbit.simulated()));
    // The transient may lie far beyond the steps asked for, and these need not wait for it.
    if (!invocation.json()) printStates(model, orbit, steps);
    std::fflush(stdout);
    const Outlook outlook = outlookOf(orbit, task);
    if (invocation.json())
        printAsJson(orbit, steps, outlook);
    else
        printOutlook(outlook);
    return outlook.reason.empty() ? Exit::Done : Exit::Unknown;
}

} // namespace

Command simulateCommand() {
    return {.name = "simulate",
            .summary = "Follow the orbit from one start",
            .options = {modelArgument(),
                        {.name = "--from",
                         .value = "TIMES",
                         .help = "A time or eps for each event, with commas between, or @FILE to read them "
                                 "from a file (default: all 0)"},
                        {.name = "--steps", .value = "N", .help = "The last step to print", .fallback = "10"},
                        timeoutOption()},
            .example = "line.toml --from 0,eps,1/2 --steps 20",
            .run = simulate};
}

} // namespace headway::cli
