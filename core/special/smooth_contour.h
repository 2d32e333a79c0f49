#pragma once

#include "core/special/descent.h"

namespace trapeze {

/// t(u) = origin + velocity · u + Σ change · r log(1 + exp(±(u − at)/r)), with the sign of `at`, or + for 0.
struct SmoothContour {
    /// The r above. With it the contour is analytic for |Im u| < 2, and strays less than half a step.
    static constexpr double radius = 0.7;
    /// The step of the coarsest mesh, half a step of a descent. Bends and ends lie at its multiples.
    static constexpr double spacing = 0.5;

    struct Bend {
        double at;
        Complex change;
    };

    Complex origin;
    Complex velocity;
    std::vector<Bend> bends;
    double from = 0; ///< the range of u in which terms matter
    double to = 0;
};

/// The contour that comes up one way, crosses their saddle at u = 0 and goes down the other.
SmoothContour contourThrough(const Descent& up, const Descent& down);

} // namespace trapeze
