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

ExportEncoding encodingOf(const Invocation& invocation, ExportFormat format) {
    const std::string encoding = invocation.text("--encoding");
    const ExportFormat suited =
        encoding == "plain" || encoding == "looping" ? ExportFormat::Smv : ExportFormat::SmtLib;
    if (!encoding.empty() && format != suited)
        throw InputError(fmt::format("--encoding {} is only for {} files", encoding, extensionOf(suited)));
    if (invocation.has("--look-ahead") && format != ExportFormat::Smv)
        throw InputError("--look-ahead is only for .smv files");
    return {.looping = encoding != "plain",
            .monitors = invocation.text("--look-ahead") != "get-initial",
            .initialised = encoding != "unrolled"};
}

Exit convert(const Invocation& invocation) {
    const std::string target = invocation.text("OUT");
    const auto format = exportFormatOf(target);
    if (!format) throw InputError({{target}, "its extension must say what to write: one of " + extensions()});
    const ExportEncoding encoding = encodingOf(invocation, *format);
    const Seconds timeout = timeoutOf(invocation);

    LoadedModel loaded = loadModel(invocation.text("IN"), invocation.task());
    Model& model = loaded.model;
    if (invocation.has("--transpose")) reverseArcs(model);
    Export written;
    try {
        written = exportModel(model, *format, invocation.task().within(timeout), encoding);
    } catch (const InputError& error) {
        throw InputError(loaded.located(error.diagnostic()));
    }
    writeFile(target, written.text);

    for (const std::string& warning : written.warnings) printWarning({{target}, warning});
    if (invocation.json()) {
        printJson({{"output", target},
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
                        {.name = "--encoding",
                         .value = "NAME",
                         .help = "For .smv, looping (the default) or plain; for .smt2, initialised (the "
                                 "default) or unrolled",
                         .choices = {"looping", "plain", "initialised", "unrolled"}},
                        {.name = "--look-ahead",
                         .value = "NAME",
                         .help = "For .smv, how later steps are reached; monitors is the default",
                         .choices = {"monitors", "get-initial"}},
                        timeout},
            .example = "times.csv line.toml",
            .run = convert};
}

} // namespace headway::cli
