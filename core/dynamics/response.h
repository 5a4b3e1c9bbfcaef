#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/algebra/integer_matrix.h"
#include "core/model/model.h"

namespace headway {

class System;
class Zone;

/// All orbits from a zone at once. With Y(k) = Aᵏ ⊗ G for the zone's generators G, every start x has
///
///     x_i(k) = k·rate + max over the pivots j of (Y(k)_ij / scale + x_j).
///
/// Y is held in whole numbers, for the observed events only.
class Response {
public:
    using Rows = std::shared_ptr<const IntegerMatrix>;

    /// Steps until Y has settled, for at most `maxSteps`, or until it has filled its share of memory.
    /// `observed` is ascending. The zone must outlive this. Throws GaveUp.
    Response(const System& system, const Zone& zone, std::vector<EventId> observed, Step maxSteps,
             const Task& task);

    const Zone& zone() const { return zone_; }
    const Rational& rate() const { return rate_; }
    const Rational& scale() const { return scale_; }
    /// The largest entry of G and of Y while it settles.
    const Rational& magnitude() const { return magnitude_; }

    /// From `start` on, each entry of Y moves by a fixed amount in each period. Nothing if that was not
    /// reached.
    const std::optional<Lasso>& settled() const { return settled_; }
    /// Whether any of those amounts is not 0.
    bool drifts() const { return drifts_; }
    /// The last step that was computed.
    Step computed() const { return std::ssize(steps_) - 1; }
    /// Why it has not settled.
    GaveUp unsettled() const;

    /// Y(k): any step once settled, else up to computed().
    Rows at(Step k) const;
    int rowOf(EventId event) const;
    /// What an event's row gains in a period, for k from settled()->start on; ε where the row is ε.
    Vector gains(EventId event, Step k) const;

    /// The start G ⊗ weights, moved into the zone's closure. Its orbit is Y(k) ⊗ weights, but for that move.
    Vector start(const Vector& weights) const;

private:
    void run(const System& system, const SparseIntegers& step, IntegerMatrix state, bool byRows,
             const Task& task);
    void closeLoop(Step start, Step period);

    const Zone& zone_;
    std::vector<EventId> observed_;
    Step maxSteps_;
    Rational rate_;
    Rational scale_;
    Rational magnitude_;
    /// G, with a row for each state.
    SparseIntegers generators_;
    std::vector<Rows> steps_;
    std::optional<Lasso> settled_;
    bool drifts_ = false;
};

} // namespace headway
