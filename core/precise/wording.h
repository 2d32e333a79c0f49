#pragma once

// Numbers as people read and type them. Nothing here depends on the locale.

#include "core/precise/decimal.h"

namespace trapeze {

/// A space after every five decimal places, as in the paper: "4.21024 43824".
std::string inGroupsOfFive(const std::string& fixed);

/// For people, with every digit kept: "−0.33333 33300" or "1.25000×10⁻⁹".
std::string ordinaryText(const Decimal& value);

/// The same as a calculator or a program reads it: "-0.3333333300" or "1.25000e-9".
std::string plainText(const Decimal& value);

/// Rounded, in a form that the formula language reads: "0.25", "1e-9", "1+10i".
std::string formulaText(Complex value, int significantDigits);

/// The same for a point that was picked with a pointer, rounded to the decade of `grain`.
std::string placeText(Complex point, double grain);

/// For sentences: "0.25", "1.2×10⁻⁹", "1 + 10i".
std::string prose(const Wide& value, int significantDigits = 3);
std::string prose(Complex value, int significantDigits = 3);

/// Without a real or imaginary part that is smaller than `noise`.
Wide withoutNoise(const Wide& value, const Wide& noise);

/// A point of the plane for sentences, with simple multiples of π spelled out: "iπ/2", "1.5 − 2πi".
std::string pointProse(Complex point);

/// "1 point" or "20 points".
std::string pointsProse(std::size_t count);

/// "h", "h²" or "h^1.6".
std::string powerProse(const std::string& base, double power);

/// "⁻¹²" for −12.
std::string superscript(std::int64_t value);

} // namespace trapeze
