#include "app/cli/input.h"

namespace headway::cli {

namespace {

Exit run(const Invocation&) {
    throw InputError("report is not in this version");
}

} // namespace

Command reportCommand() {
    return {.name = "report",
            .summary = "Write a report of a model and its verdicts",
            .options = {modelArgument()},
            .example = "line.toml",
            .run = run};
}

} // namespace headway::cli
