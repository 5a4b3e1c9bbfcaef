#include "core/check/auto/folding.h"

#include <numeric>

#include "core/check/auto/unfolding.h"

namespace headway {

Lanes::Value Lanes::all(const std::vector<Value>& values) {
    return std::accumulate(values.begin(), values.end(), yes, both);
}

Lanes::Value Lanes::any(const std::vector<Value>& values) {
    return std::accumulate(values.begin(), values.end(), no, either);
}

Folding::Folding(const Formula& formula, const Response& response, const Horizon& horizon)
    : formula_(formula),
      response_(response),
      horizon_(horizon),
      cells_(formula.atoms.size() * horizon.length()) {
    const bool periodic = response.settled() && !response.drifts();
    for (const Atom& atom : formula.atoms) {
        const Step sooner = periodic ? horizon.loop - loopStart(atom, *response.settled()) : 0;
        places_.push_back({response.rowOf(atom.left.event), response.rowOf(atom.right.event),
                           scaledBound(atom, response), horizon.length() - static_cast<int>(sooner)});
    }
}

const IntegerMatrix* Folding::matrixAt(Step k) {
    if (k <= response_.computed() || !response_.drifts()) return response_.at(k).get();
    Response::Rows& rows = far_[k];
    if (!rows) {
        rows = response_.at(k);
        farBytes_ += rows->bytes();
        if (farBytes_ > 200'000'000)
            throw GaveUp(GaveUp::Cause::Limit, "following the drift further is past the limit on memory");
    }
    return rows.get();
}

Folding::Row Folding::left(int atom, int position) {
    return {matrixAt(horizon_.steps[position] + formula_.atoms[atom].left.ahead), places_[atom].leftRow};
}

Folding::Row Folding::right(int atom, int position) {
    return {matrixAt(horizon_.steps[position] + formula_.atoms[atom].right.ahead), places_[atom].rightRow};
}

Folding::Cell Folding::at(int atom, int position) {
    Cell& cell = cells_[static_cast<std::size_t>(atom) * horizon_.length() + position];
    if (cell != Cell::Unvisited) return cell;
    if (const int past = position - places_[atom].repeatsFrom; past >= 0) {
        const int period = horizon_.length() - horizon_.loop;
        // Positions are mostly visited in order, so the period before is usually known.
        if (const Cell before = (&cell)[-period]; before != Cell::Unvisited) return cell = before;
        return cell = at(atom, position - (past / period + 1) * period);
    }
    cell = fold(atom, position);
    if (cell == Cell::Open) open_.emplace_back(atom, position);
    return cell;
}

Folding::Cell Folding::fold(int atom, int position) {
    const Atom& terms = formula_.atoms[atom];
    const Step furthest = horizon_.steps[position] + std::max(terms.left.ahead, terms.right.ahead);
    if (position >= horizon_.known() || (!response_.settled() && furthest > response_.computed()))
        return Cell::Beyond;

    // The left side can compare with the right in every way from `least` to `most`.
    const Row a = left(atom, position), b = right(atom, position);
    auto least = std::strong_ordering::less, most = std::strong_ordering::greater;
    if (const auto band = a.matrix->difference(a.index, *b.matrix, b.index)) {
        if (band->low) least = *band->low <=> bound(atom);
        if (band->high) most = *band->high <=> bound(atom);
    } else {
        least = most = a.matrix->hasFiniteEntry(a.index) <=> b.matrix->hasFiniteEntry(b.index);
    }
    const bool value = satisfies(least, terms.comparison);
    if (value != satisfies(most, terms.comparison) || (std::is_lt(least) && std::is_gt(most)))
        return Cell::Open;
    return value ? Cell::True : Cell::False;
}

bool Folding::proves(const Task& task) {
    const auto leaf = [this](int atom, int position, bool wanted) {
        return at(atom, position) == (wanted ? Cell::True : Cell::False) ? Lanes::yes : Lanes::no;
    };
    return Unfolding(formula_, true, horizon_.length(), horizon_.loop, Lanes{}, leaf, task).atStart() !=
           Lanes::no;
}

} // namespace headway
