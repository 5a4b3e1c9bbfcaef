#include "app/cli/input.h"

namespace headway::cli {

namespace {

Exit run(const Invocation&) {
    throw InputError("generate is not in this version");
}

} // namespace

Command generateCommand() {
    return {.name = "generate",
            .summary = "Make a seeded random model with specs",
            .options = {},
            .example = "--json",
            .run = run};
}

} // namespace headway::cli
