#include "core/check/paper/generate.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <random>

#include <fmt/core.h>

#include "core/algebra/digraph.h"
#include "core/base/diagnostic.h"

namespace headway {
namespace {

constexpr std::int64_t mostArcs = 4'000'000;

/// The standard fixes what the generator gives, but not what its distributions make of it.
class Dice {
public:
    explicit Dice(std::uint64_t seed) : generator_(seed) {}

    int below(int count) { return static_cast<int>(generator_() % static_cast<std::uint64_t>(count)); }
    int between(int least, int most) { return least + below(most - least + 1); }

    /// Fills items[from] up to items[to] with a random choice of those from `from` on.
    void shuffle(std::vector<int>& items, int from, int to) {
        for (int i = from; i < to; ++i)
            std::swap(items[i], items[between(i, static_cast<int>(items.size()) - 1)]);
    }

private:
    std::mt19937_64 generator_;
};

/// The columns of each row's finite entries, one row after another.
std::vector<int> randomPattern(const MatrixRecipe& recipe, Dice& dice) {
    std::vector<int> events(recipe.events);
    std::iota(events.begin(), events.end(), 0);
    std::vector<int> starts{0};
    for (int row = 0; row < recipe.events; ++row) starts.push_back(starts.back() + recipe.perRow);

    std::vector<int> columns;
    for (int attempt = 0; attempt < 10; ++attempt) {
        columns.clear();
        for (int row = 0; row < recipe.events; ++row) {
            dice.shuffle(events, 0, recipe.perRow);
            columns.insert(columns.end(), events.begin(), events.begin() + recipe.perRow);
        }
        if (strongComponents(starts, columns).count() == 1) return columns;
    }
    // So sparse a pattern is hardly ever irreducible by chance: thread a circuit through all events.
    dice.shuffle(events, 0, recipe.events);
    for (int i = 0; i < recipe.events; ++i) {
        const auto row = std::span(columns).subspan(starts[events[i]], recipe.perRow);
        const int previous = events[(i + 1) % recipe.events];
        if (std::ranges::find(row, previous) == row.end()) row.front() = previous;
    }
    return columns;
}

std::string formulaOf(int events, int size, Dice& dice) {
    static constexpr std::array unary{"!", "X", "F", "G"};
    static constexpr std::array binary{"&", "|", "->", "<->", "U", "W", "R"};
    if (size == 1) {
        const int left = dice.below(events);
        const int right = events == 1 ? left : (left + dice.between(1, events - 1)) % events;
        const char* comparison = dice.below(2) == 0 ? ">" : ">=";
        return fmt::format("x{} - x{} {} {}", left + 1, right + 1, comparison, dice.between(-20, 20));
    }
    const std::size_t op = dice.below(static_cast<int>(unary.size() + (size > 2 ? binary.size() : 0)));
    if (op < unary.size()) return fmt::format("{} ({})", unary[op], formulaOf(events, size - 1, dice));
    const int leftSize = dice.between(1, size - 2);
    const std::string left = formulaOf(events, leftSize, dice);
    return fmt::format("({}) {} ({})", left, binary[op - unary.size()],
                       formulaOf(events, size - 1 - leftSize, dice));
}

} // namespace

Model randomModel(const MatrixRecipe& recipe, std::uint64_t seed) {
    if (recipe.events < 1 || recipe.events > limits::events)
        throw InputError(
            fmt::format("the number of events must be from 1 to the limit of {}", limits::events));
    if (recipe.perRow < 1 || recipe.perRow > recipe.events)
        throw InputError(
            fmt::format("a row has room for 1 to {} entries, not {}", recipe.events, recipe.perRow));
    if (std::int64_t{recipe.events} * recipe.perRow > mostArcs)
        throw InputError(
            fmt::format("{} rows of {} entries pass the limit of {} arcs; ask for fewer in each row",
                        recipe.events, recipe.perRow, mostArcs));
    Dice dice(seed);
    std::vector<int> columns = randomPattern(recipe, dice);
    Model model;
    auto column = columns.begin();
    for (EventId to = 0; to < recipe.events; ++to) {
        model.events.push_back({.name = fmt::format("x{}", to + 1)});
        std::sort(column, column + recipe.perRow);
        for (int entry = 0; entry < recipe.perRow; ++entry) {
            const int numerator = dice.between(1, recipe.largestNumerator);
            model.arcs.push_back(
                {*column++, to, Rational(numerator, dice.between(1, recipe.largestDenominator))});
        }
    }
    return model;
}

std::string randomFormula(int events, int size, std::uint64_t seed) {
    if (events < 1) throw InputError("a formula needs an event to speak of");
    if (size < 1 || size > largestRandomFormula)
        throw InputError(
            fmt::format("the size of a formula must be from 1 to the limit of {}", largestRandomFormula));
    Dice dice(seed);
    return formulaOf(events, size, dice);
}

} // namespace headway
