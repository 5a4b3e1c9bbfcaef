#include "core/check/auto/sampling.h"

#include <array>
#include <bit>
#include <random>

#include "core/check/auto/unfolding.h"
#include "core/check/problem.h"

namespace headway {

namespace {

/// Makes weights for the generators: a column for each sample.
class Sampler {
public:
    Sampler(Folding& folding, const Problem& problem)
        : folding_(folding), response_(folding.response()), example_(problem.example()) {
        Rational largestBound = 1;
        for (int atom = 0; atom < std::ssize(folding.formula().atoms); ++atom)
            largestBound = std::max(largestBound, abs(folding.bound(atom)).ceil());
        const Rational near = response_.magnitude() + 1;
        spreads_ = {near, largestBound, 2 * (near + largestBound), 8 * (near + largestBound)};
        // A slow event that starts far ahead stays ahead for a long time.
        if (response_.drifts()) spreads_.push_back(spreads_.back() * folding.horizon().length());
    }

    IntegerMatrix draw(int count) {
        const int pivots = static_cast<int>(response_.zone().pivots().size());
        std::vector<SparseMatrix::Entry> entries;
        entries.reserve(static_cast<std::size_t>(count) * pivots);
        for (int sample = 0; sample < count; ++sample, ++drawn_) {
            if (drawn_ % 3 == 2 && addThreshold(sample, entries)) continue;
            const Rational& spread = spreads_[random_() % spreads_.size()];
            const Rational grain = (spread / levels).ceil();
            const auto steps = static_cast<unsigned>((spread / grain).ceil().toInt64().value()) + 1;
            const int chosen = static_cast<int>(random_() % pivots);
            for (int j = 0; j < pivots; ++j) entries.push_back({j, sample, weight(j, chosen, grain, steps)});
        }
        return {pivots, count, entries};
    }

private:
    static constexpr int levels = 1024;

    /// Random points never hit a tie. On the segment between a column that favours an atom's left side and
    /// one that favours its right, there is a point where the two sides meet: take it, or a neighbour.
    bool addThreshold(int sample, std::vector<SparseMatrix::Entry>& entries) {
        if (folding_.open().empty()) return false;
        const auto [atom, position] = folding_.open()[random_() % folding_.open().size()];
        const Folding::Row a = folding_.left(atom, position), b = folding_.right(atom, position);
        const Vector left = a.matrix->row(a.index), right = b.matrix->row(b.index);
        const Rational& bound = folding_.bound(atom);
        std::vector<int> leading, trailing;
        for (int j = 0; j < std::ssize(left); ++j) {
            if (left[j].isFinite() && left[j] >= right[j] + bound) leading.push_back(j);
            if (right[j].isFinite() && left[j] <= right[j] + bound) trailing.push_back(j);
        }
        if (leading.empty() || trailing.empty()) return false;
        const int mine = leading[random_() % leading.size()], theirs = trailing[random_() % trailing.size()];
        if (mine == theirs) return false;

        const int nudge = std::array{0, 0, -1, 1}[random_() % 4];
        const Rational lead = (right[theirs].value() + bound - left[mine].value()).floor() + nudge;
        // The other columns start too early to matter, but they do start.
        const Rational early = -abs(lead) - spreads_[2];
        for (int j = 0; j < std::ssize(left); ++j)
            entries.push_back({j, sample, j == mine ? lead : j == theirs ? 0 : early});
        return true;
    }

    Rational weight(int pivot, int chosen, const Rational& grain, unsigned steps) {
        if (drawn_ == 0)
            return (example_[response_.zone().pivots()[pivot]].value() * response_.scale()).floor();
        if (drawn_ == 1) return 0;
        switch (drawn_ % 4) {
            case 0: return pivot == chosen ? spreads_[2] : 0;
            case 1: return grain * (random_() % 2 * (steps - 1));
            default: return grain * (random_() % steps);
        }
    }

    Folding& folding_;
    const Response& response_;
    const Vector& example_;
    std::vector<Rational> spreads_;
    std::minstd_rand random_;
    int drawn_ = 0;
};

Lanes::Value lanesWhere(Comparison comparison, const IntegerMatrix::Orders& orders) {
    const auto lanes = [&](std::strong_ordering order, Lanes::Value where) {
        return satisfies(order, comparison) ? where : Lanes::no;
    };
    return lanes(std::strong_ordering::less, orders.less) |
           lanes(std::strong_ordering::greater, orders.greater) |
           lanes(std::strong_ordering::equal, ~(orders.less | orders.greater));
}

Lanes::Value failingLanes(Folding& folding, const IntegerMatrix& weights, const Task& task) {
    // The samples' times at one step, made when an open atom first asks for them.
    std::unordered_map<const IntegerMatrix*, IntegerMatrix> times;
    const auto timesOf = [&](const IntegerMatrix* rows) -> const IntegerMatrix& {
        const auto [place, fresh] = times.try_emplace(rows);
        if (fresh) place->second = weights.after(*rows, task);
        return place->second;
    };
    const auto leaf = [&](int atom, int position, bool wanted) {
        const Folding::Cell cell = folding.at(atom, position);
        if (cell != Folding::Cell::Open)
            return cell == (wanted ? Folding::Cell::True : Folding::Cell::False) ? Lanes::yes : Lanes::no;
        const Folding::Row left = folding.left(atom, position), right = folding.right(atom, position);
        const auto orders =
            timesOf(left.matrix).compare(left.index, timesOf(right.matrix), right.index, folding.bound(atom));
        const Lanes::Value holds = lanesWhere(folding.formula().atoms[atom].comparison, orders);
        return wanted ? holds : ~holds;
    };
    const Horizon& horizon = folding.horizon();
    const Unfolding fails(folding.formula(), false, horizon.length(), horizon.loop, Lanes{}, leaf, task);
    return fails.atStart() & (Lanes::yes >> (64 - weights.columns()));
}

} // namespace

std::optional<Vector> failingSample(Folding& folding, const Problem& problem, const Task& task) {
    if (folding.response().zone().pivots().empty()) return std::nullopt;
    Sampler sampler(folding, problem);
    for (const int count : {16, 64, 64, 64}) {
        const IntegerMatrix weights = sampler.draw(count);
        for (Lanes::Value lanes = failingLanes(folding, weights, task); lanes != 0; lanes &= lanes - 1) {
            Vector column(weights.rows());
            for (int j = 0; j < weights.rows(); ++j) column[j] = weights.at(j, std::countr_zero(lanes));
            // The zone's closure may be larger than the initial set.
            if (Vector start = folding.response().start(column); problem.initial().contains(start))
                return start;
        }
    }
    return std::nullopt;
}

} // namespace headway
