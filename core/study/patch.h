#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/algebra/time.h"
#include "core/base/task.h"

/// Exact shapes in the plane of two differences with a common reference: three times, up to a common shift.
namespace headway {

struct Point {
    Rational across;
    Rational up;

    bool operator==(const Point&) const = default;
};

/// A closed rectangle.
struct Window {
    Point low;
    Point high;

    bool operator==(const Window&) const = default;
};

/// The reference, then the times measured across and up from it.
using Triple = std::array<Time, 3>;

/// A closed zone of the plane that is not empty: a point, a segment, or a convex polygon with up to six
/// sides, perhaps unbounded. At first it is the whole plane.
class Patch {
public:
    Patch();

    /// The part where time `later` of the triple is at least `least` after time `earlier`, if there is one.
    std::optional<Patch> where(int later, int earlier, const Time& least) const;
    std::optional<Patch> meet(const Patch& other) const;
    bool contains(const Patch& other) const;
    bool contains(const Point& point) const;

    /// The corners of its part inside `window`, anticlockwise: none, one, the two ends of a segment, or more.
    std::vector<Point> corners(const Window& window) const;
    /// Points on its boundary, from which its whole shape can be told. None for the whole plane.
    std::vector<Point> landmarks() const;

private:
    /// least_[a][b] is the least that time a can be after time b.
    std::array<Triple, 3> least_;
};

/// All maxima of shifted `generators`, as patches that overlap only on their boundaries. It is empty if one
/// of the three times is ε in them all.
std::vector<Patch> maxPlusHull(const std::vector<Triple>& generators, const Task& task = {});

} // namespace headway
