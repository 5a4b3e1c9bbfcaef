#include "core/study/regions.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "app/cli/input.h"
#include "app/cli/output.h"
#include "core/model/system.h"

namespace headway::cli {

namespace {

Json constraintJson(const Atom& constraint, const Model& model) {
    return {{"text", constraintText(constraint, model)}, {"left", model.events[constraint.left.event].name},
            {"left_back", -constraint.left.ahead},       {"right", model.events[constraint.right.event].name},
            {"right_back", -constraint.right.ahead},     {"at_least", constraint.bound.toString()}};
}

void printAsJson(const std::vector<Region>& regions, const System& system) {
    Json list = Json::array();
    for (const Region& region : regions) {
        Json choice = Json::array();
        for (const std::optional<ArcId>& arc : region.choice)
            choice.push_back(arc ? Json(system.name(system.arc(*arc).from)) : Json());
        Json constraints = Json::array();
        for (const Atom& constraint : region.constraints)
            constraints.push_back(constraintJson(constraint, system.model()));
        list.push_back({{"name", regionName(static_cast<int>(list.size()))},
                        {"choice", std::move(choice)},
                        {"constraints", std::move(constraints)},
                        {"successors", region.successors}});
    }
    printJson({{"events", system.model().names()}, {"regions", std::move(list)}});
}

void printRegion(const Region& region, const System& system) {
    std::vector<std::string> constraints;
    for (const Atom& constraint : region.constraints)
        constraints.push_back(constraintText(constraint, system.model()));
    if (constraints.empty()) constraints.emplace_back("true");
    std::vector<std::string> choices;
    for (EventId event = 0; event < system.events(); ++event) {
        const std::optional<ArcId>& arc = region.choice[event];
        choices.push_back(system.name(event) + " follows " +
                          (arc ? system.name(system.arc(*arc).from) : "nothing"));
    }
    std::vector<std::string> successors;
    for (const int successor : region.successors) successors.push_back(regionName(successor));
    printTable({{"  where", fmt::to_string(fmt::join(constraints, " & "))},
                {"  next", fmt::to_string(fmt::join(choices, ", "))},
                {"  leads to", fmt::to_string(fmt::join(successors, ", "))}});
}

void printForPeople(const std::vector<Region>& regions, const System& system) {
    printLine(countText(std::ssize(regions), "region"));
    for (int index = 0; index < std::ssize(regions); ++index) {
        printLine();
        printLine(regionName(index));
        printRegion(regions[index], system);
    }
}

Exit regions(const Invocation& invocation) {
    const OpenModel open(invocation);
    try {
        const std::vector<Region> found = regionsOf(open.system(), invocation.task());
        if (invocation.json())
            printAsJson(found, open.system());
        else
            printForPeople(found, open.system());
    } catch (const GaveUp& refusal) {
        if (refusal.cause() == GaveUp::Cause::Limit) throw open.error(refusal.what());
        throw;
    }
    return Exit::Done;
}

} // namespace

Command regionsCommand() {
    return {.name = "regions",
            .summary = fmt::format("List the piecewise-affine regions and their transitions, up to {}",
                                   regionLimits::regions),
            .options = {modelArgument()},
            .example = "two-stations.toml --json",
            .run = regions};
}

} // namespace headway::cli
