#include "core/io/report.h"

#include <algorithm>
#include <cstdio>
#include <filesystem>

#include <nlohmann/json.hpp>

#include "app/cli/input.h"
#include "app/cli/output.h"
#include "core/io/text.h"
#include "core/model/system.h"

namespace headway::cli {

namespace {

bool isHtml(const std::string& path) {
    const std::string extension = lowered(std::filesystem::path(path).extension().string());
    if (extension == ".html" || extension == ".htm") return true;
    if (extension == ".txt") return false;
    throw InputError(
        {{path},
         extension == ".pdf"
             ? "a PDF needs the workbench (File > Export > Report); here, write .html and print that"
             : "the name of a report must end in .html or .txt"});
}

Json verdictsOf(const Report& report) {
    Json results = Json::array();
    for (const Report::Entry& entry : report.specs)
        results.push_back({{"name", entry.name}, {"verdict", nameOf(entry.result.verdict)}});
    return results;
}

Exit run(const Invocation& invocation) {
    const CheckSettings settings = settingsOf(invocation);
    const std::string path = invocation.text("--output");
    const bool html = !path.empty() && isHtml(path);
    const OpenModel open(invocation);
    // Bad specs are bad input here, as for `check`.
    open.problem(open.sheet(Needs::AllSpecs), invocation.task().within(settings.timeout));

    const Report report = makeReport(open.sharedSystem(), settings, invocation.task());
    const std::vector<Block> blocks = blocksOf(report);
    const std::string text = plainTextOf(blocks);
    if (!path.empty()) writeFile(path, html ? htmlOf(blocks) : text);
    if (invocation.json())
        printJson({{"output", path.empty() ? Json() : Json(path)},
                   {"results", verdictsOf(report)},
                   {"text", text}});
    else if (path.empty())
        std::fwrite(text.data(), 1, text.size(), stdout);
    else
        printLine("Wrote " + path + '.');

    const auto any = [&](Verdict verdict) {
        return std::ranges::any_of(report.specs,
                                   [&](const auto& entry) { return entry.result.verdict == verdict; });
    };
    return any(Verdict::Fails) ? Exit::SpecFails : any(Verdict::Unknown) ? Exit::Unknown : Exit::Done;
}

} // namespace

Command reportCommand() {
    return {.name = "report",
            .summary = "Write a report of a model, its verdicts and their explanations",
            .options = {modelArgument(),
                        {.name = "-o,--output",
                         .value = "FILE",
                         .help = "Write .html or .txt (default: print the text)"},
                        timeoutOption(),
                        maxBoundOption(),
                        checkEngineOption()},
            .example = "line.toml -o line.html",
            .run = run};
}

} // namespace headway::cli
