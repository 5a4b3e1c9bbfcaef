#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "app/cli/input.h"
#include "app/cli/output.h"
#include "core/io/export.h"

namespace headway::cli {

namespace {

std::string extensions() {
    std::string all;
    for (const ExportFormat format : exportFormats) all.append(all.empty() ? "" : " ") += extensionOf(format);
    return all;
}

Exit convert(const Invocation& invocation) {
    const std::string target = invocation.text("OUT");
    const auto format = exportFormatOf(target);
    if (!format) throw InputError({{target}, "its extension must say what to write: one of " + extensions()});
    const Seconds timeout = timeoutOf(invocation);

    LoadedModel loaded = loadModel(invocation.text("IN"), invocation.task());
    Model& model = loaded.model;
    if (invocation.has("--transpose")) reverseArcs(model);
    Export written;
    try {
        written = exportModel(model, *format, invocation.task().within(timeout));
    } catch (const InputError& error) {
        throw InputError(loaded.located(error.diagnostic()));
    }
    writeFile(target, written.text);

    for (const std::string& warning : written.warnings) printWarning({{target}, warning});
    if (invocation.json()) {
        printJson({{"file", target},
                   {"events", model.names()},
                   {"arcs", model.arcCount()},
                   {"warnings", written.warnings}});
    } else {
        if (!loaded.description.empty()) printLine("Read " + loaded.description + '.');
        printLine(fmt::format("Wrote {}: {}, {}.", target, countText(model.eventCount(), "event"),
                              countText(model.arcCount(), "arc")));
    }
    return Exit::Done;
}

} // namespace

Command convertCommand() {
    Option timeout = timeoutOption();
    timeout.help = "The most time to spend on making the file";
    return {.name = "convert",
            .summary = "Write a model in another format",
            .options = {{.name = "IN",
                         .value = "FILE",
                         .help = "A model file, a matrix, an edge list or a DOT graph"},
                        {.name = "OUT", .value = "FILE", .help = "The file to write: " + extensions()},
                        {.name = "--transpose",
                         .help = "Turn every arc round, for a matrix whose rows are where arcs start"},
                        timeout},
            .example = "times.csv line.toml",
            .run = convert};
}

} // namespace headway::cli
