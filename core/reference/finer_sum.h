#pragma once

#include "core/effort.h"
#include "core/quadrature/sum.h"

namespace trapeze {

/// The best value that the trapezoid rule itself can give for an integral.
struct FinerSum {
    Sum sum;
    double uncertainty; ///< relative to Σ|terms|
    double invH;
    bool stretched; ///< it took the change of variable of stretchedEnds()
};

/// Refines h until the sum stands still. Nothing if it never gets within a percent.
std::optional<FinerSum> finerSum(const Integral& integral, const Effort& effort);

struct PreciseValue {
    Ball value;
    double uncertainty; ///< relative to Σ|terms|
};

/// Carries `finer` on in arithmetic of so many digits, for as long as that takes no more than seconds.
std::optional<PreciseValue> finerSumWithDigits(const Integral& integral, const FinerSum& finer, int digits,
                                               const Effort& effort);

/// The same integral, cut at every break and with a double-exponential change of variable on each stretch,
/// which takes the harm out of kinks, ends and slow tails.
Recipe stretchedEnds(const Integral& integral);

/// The total width in u of the terms above `cutoff` times the largest.
double widthOfTerms(const Integral& integral, double cutoff, double invH = infinity);

} // namespace trapeze
