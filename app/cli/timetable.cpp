#include "app/cli/input.h"

namespace headway::cli {

namespace {

Exit run(const Invocation&) {
    throw InputError("timetable is not in this version");
}

} // namespace

Command timetableCommand() {
    return {.name = "timetable",
            .summary = "Test a timetable, and find its slack",
            .options = {modelArgument()},
            .example = "line.toml",
            .run = run};
}

} // namespace headway::cli
