#pragma once

// Bessel functions of real order and positive argument. There the saddles lie in known places, so each
// contour has a closed form and h comes from a formula: nothing is traced and nothing is halved.

#include "core/special/evaluate.h"

namespace trapeze {

/// Whether this is a Bessel function in the range for which the formulas for h are tested.
inline bool isInRealRange(Function function, Complex nu, Complex z) {
    constexpr double largestOrder = 100;
    constexpr double smallestArgument = 1e-8;
    constexpr double largestArgument = 1e8;
    return function != Function::Gamma && function != Function::Zeta && nu.imag() == 0 && z.imag() == 0 &&
           nu.real() >= (function == Function::K ? -largestOrder : 0) && nu.real() <= largestOrder &&
           z.real() >= smallestArgument && z.real() <= largestArgument;
}

Result realBessel(Function function, double nu, double z);

} // namespace trapeze
