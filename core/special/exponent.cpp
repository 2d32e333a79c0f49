#include "core/special/exponent.h"

#include <array>

namespace trapeze {

LocalExponent::LocalExponent(const Exponent& exponent, Complex origin) : origin(origin), nu(exponent.nu) {
    const Extended growth = std::exp(Extended(origin));
    const Extended onRight = Extended(exponent.a) * growth;
    const Extended onLeft = Extended(exponent.b()) / growth;
    height = Extended(nu) * Extended(origin) - onRight - onLeft;
    right = static_cast<Complex>(onRight);
    left = static_cast<Complex>(onLeft);
}

Complex LocalExponent::rise(Complex offset) const {
    // e^±offset − 1 from one expm1 and one half angle, so that small offsets keep their digits.
    const double x = offset.real();
    const double larger = std::expm1(std::abs(x));
    const double smaller = -larger / (1 + larger);
    const double sine = std::sin(offset.imag() / 2);
    const double cosine = std::cos(offset.imag() / 2);
    const auto excess = [&](bool growing, double sign) {
        const double size = growing ? 1 + larger : 1 / (1 + larger);
        return Complex((growing ? larger : smaller) - 2 * size * sine * sine,
                       2 * sign * size * sine * cosine);
    };
    return nu * offset - right * excess(x > 0, 1) - left * excess(x <= 0, -1);
}

Wide ofTurns(Extended turns) {
    const long double quarters = std::rint(4 * turns.real());
    const Wide rest = Wide::exp(Extended(0, 2 * std::numbers::pi_v<long double>) * (turns - quarters / 4));
    constexpr std::array<Complex, 4> units = {{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
    return rest * units.at(static_cast<std::size_t>(quarters - 4 * std::floor(quarters / 4)));
}

} // namespace trapeze
