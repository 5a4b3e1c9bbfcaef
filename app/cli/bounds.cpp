#include "core/check/bounds.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "app/cli/input.h"
#include "app/cli/output.h"
#include "core/model/system.h"
#include "core/spec/printing.h"

namespace headway::cli {

namespace {

constexpr Step mostSteps = 1'000'000;

void printAsJson(const std::optional<Band>& band) {
    // Over no steps at all, the infimum is ∞ and the supremum −∞.
    Json answer;
    answer["min"] = !band ? "inf" : band->low ? band->low->toString() : "-inf";
    answer["max"] = !band ? "-inf" : band->high ? band->high->toString() : "inf";
    printJson(answer);
}

std::vector<std::string> rowOf(const std::string& side, const std::optional<Rational>& value,
                               const std::optional<Extreme>& extreme, const Model& model) {
    if (!value) return {side, "unbounded"};
    std::vector<std::string> row{side, timeText(*value, model)};
    if (extreme)
        row.push_back(fmt::format("{} at step {} {} {}", extreme->attained ? "reached" : "approached",
                                  extreme->step, extreme->attained ? "from" : "near",
                                  vectorText(extreme->start, model)));
    return row;
}

void printForPeople(const Bounds& found, const std::string& difference, const Model& model) {
    if (!found.overall) return printLine(difference + " has no value: at no step do both terms have a time.");
    printLine(difference + ", over every start and every step:");
    printTable({rowOf("  min", found.overall->low, found.lowest, model),
                rowOf("  max", found.overall->high, found.highest, model)});
}

Exit bounds(const Invocation& invocation) {
    const Seconds timeout = timeoutOf(invocation);
    const OpenModel open(invocation);
    const Model& model = open.model();
    const Sheet sheet = open.sheet(Needs::InitialSet);
    const auto [left, right] = parseOption("--of", [&] {
        return parseDifference(invocation.text("--of"), model.names(), open.system().spectrum().eigenvalue,
                               model.specs, invocation.task());
    });

    const Task task = invocation.task().within(timeout);
    const Bounds found = boundsOf(*open.problem(sheet, task), left, right, mostSteps, task);
    if (invocation.json())
        printAsJson(found.overall);
    else
        printForPeople(found, differenceText(left, right, model), model);
    return Exit::Done;
}

} // namespace

Command boundsCommand() {
    return {.name = "bounds",
            .summary = "Find the exact range of a difference between two times",
            .options =
                {modelArgument(),
                 {.name = "--of", .value = "DIFFERENCE", .help = "One term minus another", .required = true},
                 timeoutOption()},
            .example = "line.toml --of \"a[1] - b\"",
            .run = bounds};
}

} // namespace headway::cli
