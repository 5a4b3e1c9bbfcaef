#pragma once

#include <vector>

#include "core/algebra/matrix.h"
#include "core/dynamics/zone.h"

namespace headway {

/// A zone with an interior, which can be narrowed and widened again as a search goes down and back up.
/// Every gap counts as strict, and names two different variables.
class OpenZone {
public:
    explicit OpenZone(int variables) : least_(Matrix::identity(variables)) {}

    /// Entry (a, b) is the infimum of x[a] − x[b].
    const Matrix& least() const { return least_; }

    /// False, with nothing changed, if no interior would be left.
    bool narrow(const Gap& gap);
    /// Whether `gap`, which was used to narrow the zone, follows from no others.
    bool isFacet(const Gap& gap) const;

    std::size_t mark() const { return trail_.size(); }
    /// Undoes all narrowing since `mark`.
    void widenTo(std::size_t mark);

private:
    struct Overwritten {
        int row;
        int column;
        Time value;
    };

    Matrix least_;
    std::vector<Overwritten> trail_;
};

} // namespace headway
