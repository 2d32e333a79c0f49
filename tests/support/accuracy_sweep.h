#pragma once

// Measures evaluate() against Arb on seeded points over its stated range.

#include "core/number/wide.h"

#include <trapeze/special.h>

#include <string>
#include <vector>

namespace trapeze::test {

/// As on ARM Macs.
inline constexpr bool longDoubleIsDouble = extendedEpsilon == epsilon;

/// The manual's bound on the error of a function value.
inline double boundFor(double kappa) {
    return (longDoubleIsDouble ? 5e-14 : 1e-14) * (1 + kappa);
}

struct SweepPoint {
    Function function;
    Complex nu;
    Complex z;
    Result result;
    double error = 0;
    double kappa = 0; ///< |z f_z / f| + |ν f_ν / f|
    bool byManyDigitSum = false;

    double bound() const { return boundFor(kappa); }
    bool isWithinBound() const { return result.status <= Status::Inaccurate && error <= bound(); }
    bool isHonest() const { return result.status != Status::Ok || error <= 10 * result.errorEstimate; }
    std::string text() const;
};

/// Each point depends on its number alone.
SweepPoint sweepPoint(unsigned number);

} // namespace trapeze::test
