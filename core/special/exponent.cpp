#include "core/special/exponent.h"

#include <array>

namespace trapeze {

LocalExponent LocalExponent::about(Complex origin, Complex nu, Complex a, Complex b) {
    const long double size = growthOf(origin.real()).value();
    const Extended rotation = rotationBy(origin.imag());
    const Extended right = Extended(a) * rotation * size;
    const Extended left = Extended(b) * std::conj(rotation) / size;
    return {origin, Extended(nu) * Extended(origin) - right - left, nu, static_cast<Complex>(right),
            static_cast<Complex>(left)};
}

Wide ofTurns(Extended turns) {
    if (turns == 0.0L)
        return Wide::from(1);
    const double quarters = std::rint(4 * static_cast<double>(turns.real()));
    constexpr long double turn = 2 * longPi;
    const Wide rest = Wide::exp({-turn * turns.imag(), turn * (turns.real() - quarters / 4)});
    constexpr std::array<Complex, 4> units = {{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
    return {rest.mantissa * units.at(static_cast<std::size_t>(quarters - 4 * std::floor(quarters / 4))),
            rest.exponent};
}

} // namespace trapeze
