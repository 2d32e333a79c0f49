#pragma once

#include "core/effort.h"
#include "core/precise/ball.h"
#include "core/quadrature/sum.h"

namespace trapeze {

/// The best value that the trapezoid rule itself can give for an integral.
struct FinerSum {
    Ball value;
    Wide size;          ///< Σ|terms|, on the scale of the value
    double uncertainty; ///< relative to that
    double invH;
    bool stretched = false; ///< it took a double-exponential change of variable
};

/// Refines h until the sum stands still. Nothing if it never gets within a percent.
std::optional<FinerSum> finerSum(const Integral& integral, const Effort& effort);

/// Carries `finer` on in arithmetic of so many digits, if that does better.
FinerSum finerSumWithDigits(const Integral& integral, const FinerSum& finer, int digits,
                            const Effort& effort);

} // namespace trapeze
