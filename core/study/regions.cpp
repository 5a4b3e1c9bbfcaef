#include "core/study/regions.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/dynamics/orbit.h"
#include "core/model/system.h"

namespace headway {
namespace {

/// The times that the next step depends on. An event's times are neighbours, the present one first.
struct Variables {
    std::vector<Term> terms;
    std::vector<int> present;
};

Variables variablesOf(const System& system) {
    std::vector<int> remembered(system.events(), 1);
    for (const Arc& arc : system.model().arcs)
        remembered[arc.from] = std::max(remembered[arc.from], arc.tokens);
    Variables variables;
    for (EventId event = 0; event < system.events(); ++event) {
        variables.present.push_back(static_cast<int>(variables.terms.size()));
        for (int back = 0; back < remembered[event]; ++back) variables.terms.push_back({event, -back});
        if (std::ssize(variables.terms) > regionLimits::times)
            throw GaveUp(GaveUp::Cause::Limit,
                         fmt::format("this model is past the limit for regions, which is {} events{}",
                                     regionLimits::times,
                                     system.memory() > 1 ? ", counting one more for each extra train" : ""));
    }
    return variables;
}

std::vector<Affine> imageOf(const Variables& variables, const std::vector<Affine>& next) {
    std::vector<Affine> image;
    for (int v = 0; v < std::ssize(variables.terms); ++v) {
        const Term& term = variables.terms[v];
        image.push_back(term.ahead == 0 ? next[term.event] : Affine{v - 1, 0});
    }
    return image;
}

} // namespace

std::vector<Region> regionsOf(const System& system, const Task& task) {
    const Variables variables = variablesOf(system);
    const auto state = [&](EventId event, int back) { return Affine{variables.present[event] + back, 0}; };
    const ChoiceTree tree(system, static_cast<int>(variables.terms.size()), state, regionLimits::regions,
                          task);

    std::vector<Region> regions;
    std::ptrdiff_t transitions = 0;
    for (int index = 0; index < tree.cellCount(); ++index) {
        task.poll();
        ChoiceTree::Cell cell = tree.cell(index);
        Region region{.choice = std::move(cell.choice),
                      .successors = tree.cellsReached(cell.zone, imageOf(variables, cell.next))};
        for (const Gap& gap : cell.gaps)
            region.constraints.push_back(
                {variables.terms[gap.later], variables.terms[gap.earlier], Comparison::AtLeast, gap.least});
        transitions += std::ssize(region.successors);
        if (transitions > regionLimits::transitions)
            throw GaveUp(GaveUp::Cause::Limit,
                         fmt::format("this model's {} regions have more transitions than the limit of {}",
                                     fmt::group_digits(tree.cellCount()),
                                     fmt::group_digits(regionLimits::transitions)));
        regions.push_back(std::move(region));
    }
    return regions;
}

bool contains(const Region& region, const Orbit& orbit, Step k) {
    return std::ranges::all_of(region.constraints, [&](const Atom& constraint) {
        return orbit.time(constraint.left.event, k + constraint.left.ahead) >=
               orbit.time(constraint.right.event, k + constraint.right.ahead) + constraint.bound;
    });
}

std::string regionName(int index) {
    return fmt::format("R{}", index + 1);
}

std::string constraintText(const Atom& constraint, const Model& model, Notation notation) {
    const auto text = [&](const Term& term) {
        const std::string name = quoteName(model.events[term.event].name);
        return term.ahead == 0 ? name : fmt::format("{}(k{})", name, numberText(term.ahead, notation));
    };
    return fmt::format("{} {} {} {} {}", text(constraint.left), notation == Notation::Ascii ? "-" : "−",
                       text(constraint.right), comparisonText(constraint.comparison, notation),
                       numberText(constraint.bound, notation));
}

} // namespace headway
