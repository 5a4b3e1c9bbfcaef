#include <filesystem>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "app/cli/input.h"
#include "app/cli/output.h"
#include "core/io/link_table.h"
#include "core/io/network_file.h"
#include "core/rail/lines.h"

namespace headway::cli {

namespace {

Rational durationOf(const Invocation& invocation, const std::string& option) {
    Rational time = invocation.number(option);
    if (time.sign() < 0) throw InputError({{option}, "this time cannot be negative"});
    return time;
}

void listLines(const Network& network, bool json) {
    Json lines = Json::array();
    std::vector<std::vector<std::string>> rows{{"line", "mode", "by default", "description", "stations"}};
    for (const RailLine& line : network.lines) {
        const std::size_t stations = line.stations().size();
        lines.push_back(
            {{"name", line.name}, {"mode", line.mode}, {"default", line.suggested}, {"stations", stations}});
        rows.push_back({line.name, line.mode, line.suggested ? "yes" : "no", line.description,
                        std::to_string(stations)});
    }
    if (json)
        printJson({{"lines", lines}});
    else
        printTable(rows, rows.front().size() - 1);
}

std::vector<LineId> chosenLines(const Invocation& invocation, const Network& network) {
    if (!invocation.has("--line")) return network.suggestedLines();
    std::vector<LineId> chosen;
    for (const std::string& name : invocation.texts("--line"))
        chosen.push_back(parseOption(invocation.text("SOURCE"), [&] { return network.lineNamed(name); }));
    return chosen;
}

void vetOutput(const Invocation& invocation) {
    const std::string output = invocation.text("--output");
    if (output.empty()) throw InputError("say where to write the model with -o MODEL, or use --list");
    for (const char* input : {"SOURCE", "--stations"})
        if (std::error_code absent; std::filesystem::equivalent(invocation.text(input), output, absent))
            throw InputError({{output}, "the model would overwrite the file that it is made from"});
}

Exit importNetwork(const Invocation& invocation) {
    const ServiceTimes times{durationOf(invocation, "--headway"), durationOf(invocation, "--transfer")};
    if (!invocation.has("--list")) vetOutput(invocation);
    Network network = readNetwork(invocation.text("SOURCE"), invocation.task());
    if (invocation.has("--list")) {
        listLines(network, invocation.json());
        return Exit::Done;
    }
    if (invocation.has("--stations"))
        readStationTable(network, invocation.text("--stations"), invocation.task());
    network = network.only(chosenLines(invocation, network));
    for (const Diagnostic& warning : network.warnings) printWarning(warning);

    const Model model = modelOf(network, times, invocation.task());
    const std::string output = invocation.text("--output");
    saveModel(model, output);
    Json lines = Json::array();
    for (const Line& line : model.lines) lines.push_back(line.name);
    if (invocation.json())
        printJson({{"output", output}, {"lines", lines}, {"events", model.names()}});
    else
        printLine(fmt::format("Wrote {}: {}.", output, sizeOfRailway(model)));
    return Exit::Done;
}

} // namespace

Command importCommand() {
    return {
        .name = "import",
        .summary = "Build a model from a link table or a GTFS feed",
        .options = {{.name = "SOURCE", .help = "A link table, or a GTFS feed as a zip archive or a folder"},
                    {.name = "-o,--output", .value = "MODEL", .help = "The model file to write"},
                    {.name = "--line",
                     .value = "NAME",
                     .help = "Take this line; may be repeated. Without it: all of a link table, or a feed's "
                             "rail and metro routes",
                     .repeatable = true},
                    {.name = "--headway",
                     .value = "SECONDS",
                     .help = "The least time between departures from a terminus",
                     .fallback = ServiceTimes().headway.toString()},
                    {.name = "--transfer",
                     .value = "SECONDS",
                     .help = "The walk between two platforms of a station",
                     .fallback = ServiceTimes().transfer.toString()},
                    {.name = "--stations",
                     .value = "TABLE",
                     .help = "Coordinates for the drawing, in the columns station, lat and lon"},
                    {.name = "--list", .help = "List the lines of SOURCE, and write nothing"}},
        .example = "feed.zip -o line.toml --line Red",
        .run = importNetwork};
}

} // namespace headway::cli
