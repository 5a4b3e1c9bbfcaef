#include "app/cli/input.h"

namespace headway::cli {

namespace {

Exit run(const Invocation&) {
    throw InputError("regions is not in this version");
}

} // namespace

Command regionsCommand() {
    return {.name = "regions",
            .summary = "List the regions on which the dynamics are affine",
            .options = {modelArgument()},
            .example = "line.toml",
            .run = run};
}

} // namespace headway::cli
