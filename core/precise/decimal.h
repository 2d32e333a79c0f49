#pragma once

// The decimal digits of numbers. Nothing here depends on the locale.

#include "core/precise/ball.h"

#include <cstdint>
#include <string>

namespace trapeze {

/// The digits that a double holds, and those that identify one.
inline constexpr int digitsOfDouble = 16;
inline constexpr int allDigits = 17;

/// ±d.ddd… × 10^exponent. Zero has no digits.
struct Decimal {
    bool negative = false;
    std::string digits;
    std::int64_t exponent = 0;
};

/// The real part of a finite `value`, rounded to so many significant digits.
Decimal toDecimal(const Ball& value, int significantDigits);
Decimal toDecimal(const Wide& value, int significantDigits);

/// The real part of `value` times 10^−power, rounded to so many decimal places: "-0.04934".
std::string fixedText(const Ball& value, std::int64_t power, int places);

/// "4.21" for "421".
std::string mantissaText(const std::string& digits);

/// For programs: "4.2102443824070833e-1", or "0".
std::string scientificText(const Decimal& value);

/// The shortest text that reads back as exactly this double.
std::string exactText(double value);

/// The significant digits of that text.
int shortestDigits(double value);
/// The nearest number of so many significant digits, and the least that is not below a positive `value`.
double roundedToDigits(double value, int significantDigits);
double roundedUpToDigits(double value, int significantDigits);

} // namespace trapeze
