#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/algebra/sparse_matrix.h"
#include "core/base/task.h"
#include "core/model/model.h"

namespace headway {

/// In a Gap, the constant 0 in place of an event.
constexpr EventId timeZero = -1;

/// x[later] − x[earlier] ≥ least, or > if strict.
struct Gap {
    EventId later = timeZero;
    EventId earlier = timeZero;
    Rational least;
    bool strict = false;

    bool operator==(const Gap&) const = default;
};

/// The starts that meet some gaps, with ε for the events that are not started. Up to a common shift, the
/// closure of a zone is the max-plus cone of its generators.
class Zone {
public:
    /// Nothing if no start meets the gaps, which name only started events.
    static std::optional<Zone> of(std::vector<bool> started, std::vector<Gap> gaps, const Task& task = {});

    const std::vector<bool>& started() const { return started_; }
    const std::vector<Gap>& gaps() const { return gaps_; }
    bool contains(const Vector& start) const;
    /// A start inside, at or near 0.
    const Vector& point() const { return point_; }

    /// The started events, less those at a fixed distance from an earlier one.
    const std::vector<EventId>& pivots() const { return pivots_; }
    /// The earliest that each event can start if `event` starts at 0; ε where it may be any time earlier.
    /// Every start x is the maximum of generator(j) + x[j] over the pivots j.
    Vector generator(EventId event, const Task& task = {}) const;
    /// Whether no two started events can be arbitrarily far apart.
    bool hasBoundedSpread() const { return boundedSpread_; }

    /// `start`, which meets the gaps between events, moved as a whole to meet the bounds as well, with its
    /// earliest time as near to 0 as they allow.
    Vector placed(Vector start) const;

private:
    Zone() = default;

    std::vector<bool> started_;
    std::vector<Gap> gaps_;
    /// Row i holds the gaps from node i; the last node is the constant 0.
    SparseMatrix outgoing_;
    std::vector<Rational> potential_;
    Vector point_;
    std::vector<EventId> pivots_;
    bool boundedSpread_ = false;
};

} // namespace headway
