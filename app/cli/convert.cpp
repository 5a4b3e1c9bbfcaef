#include "app/cli/input.h"

namespace headway::cli {

namespace {

Exit run(const Invocation&) {
    throw InputError("convert is not in this version");
}

} // namespace

Command convertCommand() {
    return {
        .name = "convert",
        .summary = "Write a model in another format",
        .options = {{.name = "IN", .help = "The file to read"}, {.name = "OUT", .help = "The file to write"}},
        .example = "times.csv line.toml",
        .run = run};
}

} // namespace headway::cli
