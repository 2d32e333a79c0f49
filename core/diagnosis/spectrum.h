#pragma once

#include "core/study/study.h"

namespace trapeze {

/// F(k) = ∫ g(u) e^(iku) du, relative to the size of the value. By Poisson's formula the error of a sum is
/// Σ F(2πm/h) over m ≠ 0.
///
/// Where the range has an end, g is continued evenly, and u counts from that end. On a finite leg k is
/// rounded up to the next harmonic, just as its step is shortened to fit.
struct Spectrum {
    struct Point {
        double k;
        Complex value;
    };

    std::vector<Point> curve;
    std::vector<Point> aliases; ///< those within the curve's range, in order of k
    Complex aliasSum;           ///< including those beyond it
    bool twoSided = false;      ///< |F(−k)| differs from |F(k)|, so both are given
    double floor = 0;
    std::string failure;
};

/// F is itself a fine trapezoid sum, on a mesh that has nothing to do with the scene's h.
Spectrum spectrumOf(const Study& study);

} // namespace trapeze
