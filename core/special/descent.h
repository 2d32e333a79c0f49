#pragma once

// Paths of steepest descent, followed in a few coarse steps and then smoothed into analytic contours.

#include "core/special/exponent.h"

#include <vector>

namespace trapeze {

struct Valley {
    /// Open is where e^φ dies away through νt alone: up or down the plain between the two rows of valleys,
    /// or on the left if b = 0. An integral to there is the same from every sheet.
    enum class Side { Left, Right, Open };

    Side side = Side::Open;
    int sheet = 0;
};

/// One way down from a saddle.
struct Descent {
    struct Step {
        Complex offset; ///< from the saddle
        double u;       ///< grows by one for each step, for as long as the terms matter
        double size;    ///< the scale on which φ changes here
    };

    std::vector<Step> steps;
    double reach = 0; ///< the u beyond which the terms are negligible
    Valley valley;
    Complex heading; ///< the direction in which it goes on for ever
};

/// The ways down from `saddle`: two, or three where another saddle is close. `stride` scales the steps, and
/// `depth` is how far Re φ must fall before terms are negligible. Ways that reach no valley are left out.
std::vector<Descent> descentsFrom(const Exponent& exponent, Complex saddle, double stride, double depth);

/// t(u) = origin + velocity · u + Σ change · r log(1 + exp(±(u − at)/r)), with the sign of `at`, or + for 0.
struct SmoothContour {
    /// The r above. With it the contour is analytic for |Im u| < 2, and strays less than half a step.
    static constexpr double radius = 0.7;

    struct Bend {
        double at;
        Complex change;
    };

    Complex origin;
    Complex velocity;
    std::vector<Bend> bends;
    double from = 0; ///< the range of u in which terms matter
    double to = 0;

    /// t(u) − origin, and t′(u).
    std::pair<Complex, Complex> at(double u) const;
};

/// The contour that comes up one way, crosses the saddle at u = 0 and goes down the other.
SmoothContour contourThrough(Complex saddle, const Descent& up, const Descent& down);

} // namespace trapeze
