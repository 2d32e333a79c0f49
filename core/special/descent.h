#pragma once

// Paths of steepest descent, followed in a few coarse steps.

#include "core/special/exponent.h"

#include <span>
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
        double u;       ///< grows by one for each step, for as long as the terms matter; always whole
        double size;    ///< the scale on which φ changes here
    };

    Complex saddle;
    std::vector<Step> steps;
    double reach = 0; ///< the u beyond which the terms are negligible
    Valley valley;
    Complex heading; ///< the direction in which it goes on for ever
};

/// A saddle, with the two exponential parts of φ there.
struct Saddle {
    Complex at;
    Complex right; ///< a·eᵗ
    Complex left;  ///< b·e⁻ᵗ
};

/// The ways down from one or two saddles, in their order: two from each, or three where they are close.
/// `stride` scales the steps, and `depth` is how far Re φ must fall before terms are negligible. Ways that
/// reach no valley are left out.
std::vector<Descent> descentsFrom(const Exponent& exponent, std::span<const Saddle> saddles, double stride,
                                  double depth);

} // namespace trapeze
