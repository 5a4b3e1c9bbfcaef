#include "core/check/paper/generate.h"

#include <cstdio>
#include <random>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "app/cli/input.h"
#include "app/cli/output.h"
#include "core/base/limits.h"

namespace headway::cli {

namespace {

constexpr int mostSpecs = 10'000;

Model modelFor(const Invocation& invocation) {
    const auto count = [&](const char* option, int least, int most) {
        return static_cast<int>(invocation.wholeNumber(option, least, most));
    };
    const int events = count("--events", 1, limits::events);
    const bool forTransients = invocation.text("--recipe") == "transient";
    MatrixRecipe recipe = MatrixRecipe::forChecking(events);
    if (forTransients) recipe = MatrixRecipe::forTransients(events, recipe.perRow);
    if (invocation.has("--per-row")) recipe.perRow = count("--per-row", 1, events);
    const int specs = invocation.has("--specs") ? count("--specs", 0, mostSpecs) : forTransients ? 0 : 20;
    const int size = count("--size", 1, largestRandomFormula);
    const std::int64_t seed = invocation.wholeNumber("--seed", 0, INT64_MAX);

    Model model = randomModel(recipe, seed);
    model.title = fmt::format("Random network, seed {}", seed);
    model.notes = fmt::format(
        "headway-cli generate --recipe {} --events {} --per-row {} --specs {} --size {} --seed {}",
        invocation.text("--recipe"), events, recipe.perRow, specs, size, seed);
    std::mt19937_64 seeds(seed);
    for (int number = 1; number <= specs; ++number)
        model.specs += fmt::format("spec s{}: {}\n", number, randomFormula(events, size, seeds()));
    return model;
}

Exit generate(const Invocation& invocation) {
    const Model model = modelFor(invocation);
    const std::string path = invocation.text("--output");
    const std::string text = formatModelFile(model);
    if (!path.empty()) writeFile(path, text);
    if (invocation.json()) {
        Json answer{{"events", model.names()}, {"arcs", model.arcCount()}};
        answer[path.empty() ? "model" : "output"] = path.empty() ? text : path;
        printJson(answer);
    } else if (path.empty()) {
        std::fputs(text.c_str(), stdout);
    } else {
        printLine(fmt::format("Wrote {}: {} and {}.", path, countText(model.eventCount(), "event"),
                              countText(model.arcCount(), "arc")));
    }
    return Exit::Done;
}

} // namespace

Command generateCommand() {
    return {
        .name = "generate",
        .summary = "Make a seeded random model with specs",
        .options =
            {{.name = "--recipe",
              .value = "NAME",
              .help = "The paper's for checking (times 1 to 20) or for transients (fractions)",
              .fallback = "check",
              .choices = {"check", "transient"}},
             {.name = "--events", .value = "N", .help = "The size of the matrix", .fallback = "10"},
             {.name = "--per-row", .value = "M", .help = "Arcs into each event (default: half of N)"},
             {.name = "--specs",
              .value = "K",
              .help = "How many specs (default: 20 for check, 0 for transient)"},
             {.name = "--size", .value = "S", .help = "Atoms and operators in each spec", .fallback = "10"},
             {.name = "--seed",
              .value = "SEED",
              .help = "The same seed gives the same model",
              .fallback = "1"},
             {.name = "-o,--output",
              .value = "MODEL",
              .help = "The file to write (default: standard output)"}},
        .example = "--events 40 --size 5 --seed 7 -o random.toml",
        .run = generate};
}

} // namespace headway::cli
