#pragma once

// Bessel, gamma and zeta functions of complex order and argument, by the trapezoid rule.
// This is Trapeze's one public header: what compiles against it keeps working in every later release.

#include <complex>
#include <cstddef>
#include <cstdint>

namespace trapeze {

enum class Function { K, I, J, Y, H1, H2, Gamma, Zeta };

enum class Status {
    Ok,
    Inaccurate, ///< there is a value, but fewer than eight of its digits can be vouched for
    Pole,       ///< the function has no finite value here
    Error       ///< no value could be computed
};

struct Result {
    /// The value is mantissa · 2^exponent, which may lie far outside the range of a double.
    std::complex<double> mantissa;
    std::int64_t exponent = 0;
    double errorEstimate = 0; ///< relative
    std::size_t points = 0;   ///< the terms that were summed
    Status status = Status::Error;

    /// The value as plain doubles, which may overflow to infinity or underflow to zero. NaN if there is none.
    [[gnu::visibility("default")]] std::complex<double> value() const;
};

/// Principal values, with the limit from above on the negative real axis. Gamma and Zeta ignore `nu`.
/// Safe to call from several threads at once.
[[gnu::visibility("default")]] Result evaluate(Function function, std::complex<double> nu,
                                               std::complex<double> z);

} // namespace trapeze
