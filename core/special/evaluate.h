#pragma once

#include "core/number/wide.h"

#include <trapeze/special.h>

namespace trapeze {

/// Whether the function's value at this point is known to be real.
bool hasRealValue(Function function, Complex nu, Complex z);

/// For a finite value and its relative error.
inline Result resultWith(const Wide& value, double error, std::size_t points) {
    return {value.mantissa, value.isZero() ? 0 : static_cast<std::int64_t>(value.exponent),
            std::min(error, 1e300), points, error < 1e-8 ? Status::Ok : Status::Inaccurate};
}

inline Wide valueOf(const Result& result) {
    return Wide::from(result.mantissa, static_cast<double>(result.exponent));
}

} // namespace trapeze
