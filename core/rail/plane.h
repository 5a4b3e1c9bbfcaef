#pragma once

#include <complex>

namespace headway {

/// A point or a step on the drawing, x + iy with y downwards. Multiplying by i turns right.
using Point = std::complex<double>;

/// The least distance between neighbouring stations, which leaves room for their names.
constexpr double stationSpacing = 120;
/// The distance between platforms of a station.
constexpr double platformSpacing = 30;

/// A step of length 1 the same way, or no step.
inline Point unit(Point step) {
    const double length = std::sqrt(std::norm(step));
    return length > 1e-12 ? step / length : Point();
}

} // namespace headway
