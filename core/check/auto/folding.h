#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "core/check/auto/horizon.h"

namespace headway {

/// The Boolean algebra of 64 orbits at once, one in each bit.
struct Lanes {
    using Value = std::uint64_t;
    static constexpr Value yes = ~Value{0};
    static constexpr Value no = 0;

    static Value both(Value a, Value b) { return a & b; }
    static Value either(Value a, Value b) { return a | b; }
    static Value all(const std::vector<Value>& values);
    static Value any(const std::vector<Value>& values);
};

/// A formula's atoms over a horizon. Most have one value on the whole zone, which the range of the difference
/// of two rows of Y shows at once. Its arguments must outlive it.
class Folding {
public:
    Folding(const Formula& formula, const Response& response, const Horizon& horizon);

    const Formula& formula() const { return formula_; }
    const Response& response() const { return response_; }
    const Horizon& horizon() const { return horizon_; }

    /// What is known of an atom at a position.
    enum class Cell : std::uint8_t { Unvisited, False, True, Open, Beyond };
    /// Beyond is a position that the horizon does not look at step by step.
    Cell at(int atom, int position);
    /// The atoms and positions that have been found open so far, without repeats from later periods.
    const std::vector<std::pair<int, int>>& open() const { return open_; }
    const Rational& bound(int atom) const { return places_[atom].bound; }

    /// A term's row of Y at a position.
    struct Row {
        const IntegerMatrix* matrix;
        int index;
    };
    Row left(int atom, int position);
    Row right(int atom, int position);

    /// Whether the folded atoms alone make the formula true, on every start.
    bool proves(const Task& task);

private:
    struct Place {
        int leftRow;
        int rightRow;
        Rational bound;
        /// From this position on, both rows are those of one period earlier.
        int repeatsFrom;
    };

    Cell fold(int atom, int position);
    const IntegerMatrix* matrixAt(Step k);

    const Formula& formula_;
    const Response& response_;
    const Horizon& horizon_;
    std::vector<Place> places_;
    std::vector<Cell> cells_;
    std::vector<std::pair<int, int>> open_;
    /// Y at the steps that had to be extrapolated.
    std::unordered_map<Step, Response::Rows> far_;
    std::size_t farBytes_ = 0;
};

} // namespace headway
