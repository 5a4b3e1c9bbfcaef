#pragma once

#include <cstdint>
#include <string>

#include "core/base/limits.h"
#include "core/model/model.h"

/// Random inputs by the recipes of the paper's experiments. A seed gives the same on every platform.
namespace headway {

/// Entries are p/q, with p and q drawn evenly from 1 up to their largest.
struct MatrixRecipe {
    int events = 1;
    /// How many entries of each row are finite, from 1 to `events`.
    int perRow = 1;
    int largestNumerator = 1;
    int largestDenominator = 1;

    /// The paper takes 40 events, and 20, 30 or 40 for each row.
    static MatrixRecipe forTransients(int events, int perRow) { return {events, perRow, 100, 5}; }
    static MatrixRecipe forChecking(int events) { return {events, (events + 1) / 2, 20, 1}; }
};

/// An irreducible model with events x1…xn and no specs. Throws InputError for a recipe that cannot be met.
Model randomModel(const MatrixRecipe& recipe, std::uint64_t seed);

/// Each operator adds at most two levels of nesting: itself and its parentheses.
constexpr int largestRandomFormula = limits::nesting / 2;

/// A formula of the spec language with `size` atoms and operators in all; the paper takes 5 and 10. Its atoms
/// are xi − xj > α or ≥ α, with α whole and from −20 to 20. Throws InputError for a size out of range.
std::string randomFormula(int events, int size, std::uint64_t seed);

} // namespace headway
