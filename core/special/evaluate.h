#pragma once

#include "core/number/wide.h"

#include <trapeze/special.h>

namespace trapeze {

/// Whether the function's value at this point is known to be real.
bool hasRealValue(Function function, Complex nu, Complex z);

/// For a finite value and its relative error.
inline Result resultWith(const Wide& value, double error, std::size_t points) {
    constexpr double largestError = 1e300; // keeps the estimate finite where the value is zero
    constexpr double tolerance = 1e-8;     // the eight digits that Status::Ok promises
    return {value.mantissa, value.isZero() ? 0 : static_cast<std::int64_t>(value.exponent),
            std::min(error, largestError), points, error < tolerance ? Status::Ok : Status::Inaccurate};
}

inline Wide valueOf(const Result& result) {
    return Wide::from(result.mantissa, static_cast<double>(result.exponent));
}

} // namespace trapeze
