#pragma once

#include "core/number/wide.h"

#include <vector>

namespace trapeze {

using Polyline = std::vector<Complex>;

struct Interval {
    double from = 0;
    double to = 0;

    double length() const { return to - from; }
    bool contains(double x) const { return x >= from && x <= to; }
};

/// `count` equally spaced points, both ends included.
std::vector<double> evenly(Interval range, std::size_t count);

/// A rectangle of a complex plane.
struct Region {
    double left = 0;
    double right = 0;
    double bottom = 0;
    double top = 0;

    double width() const { return right - left; }
    double height() const { return top - bottom; }
    bool operator==(const Region&) const = default;
};

inline bool contains(const Region& region, Complex point) {
    return point.real() >= region.left && point.real() <= region.right && point.imag() >= region.bottom &&
           point.imag() <= region.top;
}

/// A grid of `count` by `count` points that fills the region, row by row from the bottom.
std::vector<Complex> gridOver(const Region& region, std::size_t count);

} // namespace trapeze
