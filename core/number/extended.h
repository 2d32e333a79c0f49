#pragma once

// The exponential function in long double, several times faster than the standard library's. It is inline
// because passing a long double costs as much as computing with it.

#include <array>
#include <bit>
#include <complex>
#include <cstdint>
#include <limits>

namespace trapeze {

/// For exponents: they are often in the hundreds, and their absolute error is the value's relative one.
using Extended = std::complex<long double>;

inline constexpr double extendedEpsilon = static_cast<double>(std::numeric_limits<long double>::epsilon());

// Those of libc++'s <numbers> have only a double's digits.
inline constexpr long double longPi = 3.141592653589793238462643383279502884L;
inline constexpr long double longLn2 = 0.693147180559945309417232121458176568L;

/// Adding this to a double rounds it to a whole number, which then stands in the lowest bits.
inline constexpr double rounder = 0x1.8p52;

/// For whole |power| < 1023. Ten times faster than ldexp, and every term of a sum passes through here.
inline double twoToThe(double power) {
    return std::bit_cast<double>(std::bit_cast<std::uint64_t>(power + (rounder + 1023)) << 52U);
}

/// A long double as two doubles, which are quicker to load.
struct TwoDoubles {
    double high;
    double low;

    long double value() const { return static_cast<long double>(high) + low; }
};

/// With so many entries in a table, all but the first two terms of the remaining series fit into doubles.
inline constexpr std::size_t exponentialTableSize = 128;
using ExponentialTable = std::array<TwoDoubles, exponentialTableSize>;

extern const ExponentialTable rootsOfTwo;  ///< 2^(k/128)
extern const ExponentialTable sinesOfTurn; ///< sin(2πk/128)

// ln 2 and 2π in two parts. The first has 33 bits, so its small multiples are exact.
inline constexpr TwoDoubles ln2InParts = {0x1.62e42feep-1, 0x1.a39ef35793c76p-33};
inline constexpr TwoDoubles turnInParts = {0x1.921fb544p2, 0x1.0b4611a626331p-32};

/// x = (periods + entry/128) · period + rest.
struct TablePlace {
    /// Up to here the number of the table's steps has 31 bits.
    static constexpr double largest = 1e7;

    TablePlace(long double x, TwoDoubles period) {
        constexpr double size = exponentialTableSize;
        const double shifted = static_cast<double>(x) * (size / period.high) + rounder;
        const double steps = shifted - rounder;
        entry = std::bit_cast<std::uint64_t>(shifted) % exponentialTableSize;
        periods = (steps - static_cast<double>(entry)) / size;
        rest = (x - static_cast<long double>(steps) * (period.high / size)) - steps * (period.low / size);
    }

    double periods;
    std::size_t entry;
    long double rest;
};

/// mantissa · 2^twos, with a mantissa near [1, 2).
struct Growth {
    long double mantissa;
    double twos;

    long double value() const {
        constexpr double mostQuickTwos = 1000; // within the range of twoToThe
        return std::abs(twos) < mostQuickTwos ? mantissa * twoToThe(twos)
                                              : mantissa * std::exp2(static_cast<long double>(twos));
    }
};

/// e^x
inline Growth growthOf(long double x) {
    if (!(std::abs(static_cast<double>(x)) < TablePlace::largest)) [[unlikely]] {
        const long double twos = std::floor(x / longLn2);
        return {std::exp(x - twos * longLn2), static_cast<double>(twos)};
    }
    const TablePlace place(x, ln2InParts);
    const auto r = static_cast<double>(place.rest);
    const double square = r * r;
    const double tail =
        square * ((1.0 / 2 + r * (1.0 / 6)) + square * (1.0 / 24 + r * (1.0 / 120) + square * (1.0 / 720)));
    const long double root = rootsOfTwo[place.entry].value();
    return {root + root * (place.rest + tail), place.periods};
}

/// The k for which 2^(k/128) is within 1.2 % of a positive, normal x.
inline std::int64_t nearestRootOfTwo(double x) {
    constexpr auto size = static_cast<std::int64_t>(exponentialTableSize);
    const auto bits = std::bit_cast<std::int64_t>(x) - std::bit_cast<std::int64_t>(1.0);
    const double fraction = static_cast<double>(bits & ((std::int64_t{1} << 52) - 1)) * 0x1p-52;
    // log₂(1 + x) is x + 0.345 x (1 − x), give or take 0.008.
    return (bits >> 52) * size + static_cast<std::int64_t>(fraction * (1.345 - 0.345 * fraction) * size);
}

/// 2^(k/128)
inline long double rootOfTwo(std::int64_t k) {
    constexpr auto size = static_cast<std::int64_t>(exponentialTableSize);
    return rootsOfTwo[static_cast<std::size_t>(k & (size - 1))].value() *
           twoToThe(static_cast<double>(k & -size) / size);
}

/// With a small absolute error, for 1e-300 < x < 1e300.
inline long double logarithmOf(double x) {
    const std::int64_t k = nearestRootOfTwo(x);
    const long double rest = x * rootOfTwo(-k) - 1;
    const auto r = static_cast<double>(rest);
    const double square = r * r;
    const double tail =
        square * ((-1.0 / 2 + r * (1.0 / 3)) +
                  square * ((-1.0 / 4 + r * (1.0 / 5)) +
                            square * (-1.0 / 6 + r * (1.0 / 7) + square * (-1.0 / 8 + r * (1.0 / 9)))));
    return ln2InParts.value() * (static_cast<double>(k) / exponentialTableSize) + (rest + tail);
}

/// e^(i·angle)
inline Extended rotationBy(long double angle) {
    if (!(std::abs(static_cast<double>(angle)) < TablePlace::largest)) [[unlikely]]
        return {std::cos(angle), std::sin(angle)};
    const TablePlace place(angle, turnInParts);
    const auto r = static_cast<double>(place.rest);
    const double square = r * r;
    const double cosineLessOne =
        square * (-1.0 / 2 + square * (1.0 / 24 + square * (-1.0 / 720 + square * (1.0 / 40320))));
    const long double sine =
        place.rest + r * square * (-1.0 / 6 + square * (1.0 / 120 - square * (1.0 / 5040)));
    const long double x =
        sinesOfTurn[(place.entry + exponentialTableSize / 4) % exponentialTableSize].value();
    const long double y = sinesOfTurn[place.entry].value();
    return {x + (x * cosineLessOne - y * sine), y + (y * cosineLessOne + x * sine)};
}

/// Without the library's care for overflow, which takes longer than the division.
inline Extended reciprocalOf(Extended x) {
    return std::conj(x) * (1 / std::norm(x));
}

/// e^x
inline Extended exponentialOf(Extended x) {
    return growthOf(x.real()).value() * rotationBy(x.imag());
}

/// The principal logarithm, with a small absolute error.
inline Extended logarithmOf(Extended x) {
    constexpr double extreme = 1e290; // short of this, and of its reciprocal, a double holds the norm
    const auto near = static_cast<std::complex<double>>(x);
    const double norm = std::norm(near);
    if (!(norm < extreme && norm > 1 / extreme)) [[unlikely]]
        return std::log(x);
    // A step of Newton's method gives the further digits.
    const Extended rough(std::log(norm) / 2, std::arg(near));
    return rough + (x * exponentialOf(-rough) - 1.0L);
}

} // namespace trapeze
