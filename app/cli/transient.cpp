#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "app/cli/input.h"
#include "app/cli/output.h"
#include "core/check/checker.h"

namespace headway::cli {

namespace {

using Status = Transient::Status;

std::string_view nameOf(Status status) {
    switch (status) {
        case Status::Found: return "found";
        case Status::Unbounded: return "unbounded";
        case Status::Never: return "never";
        default: return "unknown";
    }
}

/// A sheet whose initial set is this one start.
Sheet sheetOf(const Vector& start) {
    InitialSet initial;
    initial.condition = {};
    Node all{.op = Op::And};
    for (EventId event = 0; event < std::ssize(start); ++event) {
        initial.started.push_back(start[event].isFinite());
        if (start[event].isFinite())
            all.operands.push_back(
                initial.condition.add(LinearAtom{{{event, 1}}, Comparison::Equal, start[event].value()}));
    }
    initial.condition.add(all.operands.empty() ? Node{} : all);
    return {.initial = std::move(initial)};
}

void printForPeople(const Transient& found, const Model& model) {
    switch (found.status) {
        case Status::Found:
            printLine(fmt::format("Transient {}, cyclicity {}: each orbit {}.", found.lasso.start,
                                  found.lasso.period, lassoText(found.lasso)));
            if (found.slowest && found.lasso.start > 0)
                printLine("A slowest start: " + vectorText(*found.slowest, model));
            break;
        case Status::Unbounded:
            printLine("Unbounded: each orbit becomes periodic, but no one bound covers all.");
            printLine("To get a transient, bound the gaps between the starts with init.");
            break;
        case Status::Never: printLine("Never periodic: events drift apart."); break;
        case Status::Unknown: printLine("Unknown: " + found.reason); break;
    }
}

Exit transient(const Invocation& invocation) {
    const CheckSettings settings = settingsOf(invocation);
    const OpenModel open(invocation);
    const Sheet sheet =
        invocation.has("--from") ? sheetOf(startOf(invocation, open.model())) : open.sheet(Needs::InitialSet);

    const auto began = Task::Clock::now();
    const Task task = invocation.task().within(settings.timeout);
    Transient found;
    try {
        found = findTransient(*open.problem(sheet, task), settings, task);
    } catch (const GaveUp& gaveUp) {
        found.reason = gaveUp.what();
    }
    const Seconds seconds = Task::Clock::now() - began + open.seconds();

    if (invocation.json()) {
        const bool known = found.status == Status::Found;
        Json answer;
        answer["status"] = nameOf(found.status);
        answer["transient"] = known ? Json(found.lasso.start) : Json();
        answer["cyclicity"] = known ? Json(found.lasso.period) : Json();
        answer["engine"] = nameOf(settings.transientEngine);
        answer["seconds"] = seconds.count();
        if (found.status == Status::Unknown) answer["reason"] = found.reason;
        printJson(answer);
    } else {
        printForPeople(found, open.model());
        printLine(fmt::format("({}, {:.3f} s)", nameOf(settings.transientEngine), seconds.count()));
    }
    return found.status == Status::Unknown ? Exit::Unknown : Exit::Done;
}

} // namespace

Command transientCommand() {
    return {.name = "transient",
            .summary = "Find when the orbits from the initial set become periodic",
            .options = {modelArgument(),
                        {.name = "--from",
                         .value = "TIMES",
                         .help = "One start, as for simulate, in place of the initial set"},
                        timeoutOption(),
                        maxBoundOption(),
                        transientEngineOption()},
            .example = "line.toml --engine power",
            .run = transient};
}

} // namespace headway::cli
