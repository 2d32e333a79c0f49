#include "core/precise/wording.h"

#include <array>
#include <cmath>
#include <numeric>

namespace trapeze {
namespace {

const std::string minus = "−";

Decimal withoutTrailingZeros(const Wide& value, int significantDigits) {
    Decimal decimal = toDecimal(value, significantDigits);
    decimal.digits.erase(decimal.digits.find_last_not_of('0') + 1);
    return decimal;
}

/// Beyond this, zeros are hard to count.
bool needsExponent(const Decimal& value) {
    return value.exponent < -4 || value.exponent > 5;
}

/// Zeros that only hold a place must not pass for known digits.
bool isPositional(const Decimal& value) {
    return !needsExponent(value) && value.exponent < std::ssize(value.digits);
}

std::string magnitudeText(const Decimal& value, bool forProse) {
    if (value.digits.empty())
        return "0";
    if (needsExponent(value)) {
        const std::string mantissa = mantissaText(value.digits);
        if (!forProse)
            return mantissa + "e" + std::to_string(value.exponent);
        return (mantissa == "1" ? "" : mantissa + "×") + "10" + superscript(value.exponent);
    }
    if (value.exponent < 0)
        return "0." + std::string(static_cast<std::size_t>(-value.exponent - 1), '0') + value.digits;
    const auto whole = static_cast<std::size_t>(value.exponent + 1);
    if (value.digits.size() <= whole)
        return value.digits + std::string(whole - value.digits.size(), '0');
    return value.digits.substr(0, whole) + "." + value.digits.substr(whole);
}

struct SignedText {
    bool negative;
    std::string magnitude; ///< empty for zero
};

std::string joinParts(const SignedText& re, const SignedText& im, bool forProse) {
    const std::string negative = forProse ? minus : "-";
    const std::string gap = forProse ? " " : "";
    std::string text = re.magnitude.empty() ? "" : (re.negative ? negative : "") + re.magnitude;
    if (im.magnitude.empty())
        return text.empty() ? "0" : text;
    if (text.empty())
        return (im.negative ? negative : "") + im.magnitude;
    return text + gap + (im.negative ? negative : "+") + gap + im.magnitude;
}

SignedText partText(const Wide& part, const std::string& unit, int significantDigits, bool forProse) {
    if (part.isZero())
        return {false, ""};
    const Decimal decimal = withoutTrailingZeros(part, significantDigits);
    const std::string magnitude = magnitudeText(decimal, forProse);
    return {decimal.negative, magnitude == "1" && !unit.empty() ? unit : magnitude + unit};
}

std::string complexText(const Wide& value, int significantDigits, bool forProse) {
    if (!value.isFinite())
        return "undefined";
    return joinParts(partText(value.real(), "", significantDigits, forProse),
                     partText(value.imag(), "i", significantDigits, forProse), forProse);
}

SignedText coordinateText(double x, const std::string& unit) {
    constexpr double mostQuarters = 64; // beyond 16π a match is likely a coincidence
    constexpr double found = 1e-6;      // as well as a search places a point
    const double quarters = std::round(4 * x / pi);
    if (quarters == 0 || std::abs(quarters) > mostQuarters || std::abs(x - quarters * pi / 4) > found)
        return partText(Wide::from(x), unit, 3, true);
    const int count = static_cast<int>(std::abs(quarters));
    const int common = std::gcd(count, 4);
    const std::string top = count == common ? unit + "π" : std::to_string(count / common) + "π" + unit;
    return {x < 0, common == 4 ? top : top + "/" + std::to_string(4 / common)};
}

} // namespace

std::string inGroupsOfFive(const std::string& fixed) {
    const std::size_t point = std::min(fixed.find('.'), fixed.size() - 1);
    std::string text = fixed.substr(0, point + 1);
    for (std::size_t at = point + 1; at < fixed.size(); at += 5)
        text += (at == point + 1 ? "" : " ") + fixed.substr(at, 5);
    return text;
}

std::string ordinaryText(const Decimal& value) {
    return (value.negative ? minus : "") + (isPositional(value) ? inGroupsOfFive(magnitudeText(value, true))
                                                                : inGroupsOfFive(mantissaText(value.digits)) +
                                                                      "×10" + superscript(value.exponent));
}

std::string plainText(const Decimal& value) {
    return isPositional(value) ? (value.negative ? "-" : "") + magnitudeText(value, false)
                               : scientificText(value);
}

std::string formulaText(Complex value, int significantDigits) {
    return complexText(Wide::from(value), significantDigits, false);
}

std::string placeText(Complex point, double grain) {
    const double step = std::pow(10, std::floor(std::log10(grain)));
    return formulaText({std::round(point.real() / step) * step, std::round(point.imag() / step) * step}, 12);
}

std::string prose(const Wide& value, int significantDigits) {
    return complexText(value, significantDigits, true);
}

std::string prose(Complex value, int significantDigits) {
    return prose(Wide::from(value), significantDigits);
}

Wide withoutNoise(const Wide& value, const Wide& noise) {
    const auto kept = [&noise](const Wide& part) { return sizeRatio(part, noise) < 1 ? Wide() : part; };
    return kept(value.real()) + kept(value.imag()) * Complex(0, 1);
}

std::string pointProse(Complex point) {
    if (!isFinite(point))
        return "∞";
    // Points come from searches, whose last digits are noise.
    constexpr double searchPrecision = 1e-7;
    constexpr double smallestScale = 1e-2; // so that a point at the origin is cleaned too
    const double noise = searchPrecision * std::max(smallestScale, std::abs(point));
    const auto cleaned = [noise](double x) { return std::abs(x) < noise ? 0 : x; };
    return joinParts(coordinateText(cleaned(point.real()), ""), coordinateText(cleaned(point.imag()), "i"),
                     true);
}

std::string pointsProse(std::size_t count) {
    return std::to_string(count) + (count == 1 ? " point" : " points");
}

std::string powerProse(const std::string& base, double power) {
    const long whole = std::lround(power);
    constexpr double nearlyWhole = 0.05; // what two digits cannot show
    if (std::abs(power - static_cast<double>(whole)) >= nearlyWhole)
        return base + "^" + prose(power, 2);
    return whole == 1 ? base : base + superscript(whole);
}

std::string superscript(std::int64_t value) {
    static const std::array<const char*, 10> raised = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    std::string text;
    for (const char digit : std::to_string(value))
        text += digit == '-' ? "⁻" : raised.at(static_cast<std::size_t>(digit - '0'));
    return text;
}

} // namespace trapeze
