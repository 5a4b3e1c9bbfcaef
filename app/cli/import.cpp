#include "app/cli/input.h"

namespace headway::cli {

namespace {

Exit run(const Invocation&) {
    throw InputError("import is not in this version");
}

} // namespace

Command importCommand() {
    return {.name = "import",
            .summary = "Build a model from a link table or a GTFS feed",
            .options = {{.name = "SOURCE", .help = "A link table or a GTFS feed"},
                        {.name = "-o,--output",
                         .value = "MODEL",
                         .help = "The model file to write",
                         .required = true},
                        {.name = "--line",
                         .value = "NAME",
                         .help = "Take this line; may be repeated",
                         .repeatable = true}},
            .example = "feed.zip -o line.toml",
            .run = run};
}

} // namespace headway::cli
