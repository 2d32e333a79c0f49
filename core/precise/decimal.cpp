#include "core/precise/decimal.h"

#include "core/precise/arb.h"
#include "core/text.h"

#include <array>
#include <charconv>
#include <cmath>
#include <numeric>

namespace trapeze {
namespace {

const std::string minus = "−";

/// The digits of round(|Re value| · 10^power).
std::string scaledDigits(const Ball& value, std::int64_t power, int digitsNeeded) {
    // Raising 10 to a 63-bit power loses up to 63 bits.
    const long bits = 4L * digitsNeeded + 128;
    const Ball scaled(bits);
    arb_ptr x = acb_realref(raw(scaled));
    arb_ui_pow_ui(x, 10, static_cast<ulong>(std::abs(power)), bits);
    (power < 0 ? arb_div : arb_mul)(x, acb_realref(raw(value.midpoint())), x, bits);

    fmpz_t whole;
    fmpz_init(whole);
    arf_get_fmpz(whole, arb_midref(x), ARF_RND_NEAR);
    fmpz_abs(whole, whole);
    std::string digits(fmpz_sizeinbase(whole, 10) + 2, '\0');
    fmpz_get_str(digits.data(), 10, whole);
    fmpz_clear(whole);
    digits.resize(digits.find('\0'));
    return digits;
}

Decimal withoutTrailingZeros(const Wide& value, int significantDigits) {
    Decimal decimal = toDecimal(value, significantDigits);
    decimal.digits.erase(decimal.digits.find_last_not_of('0') + 1);
    return decimal;
}

std::string mantissaText(const std::string& digits) {
    return digits.size() == 1 ? digits : digits.substr(0, 1) + "." + digits.substr(1);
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

Decimal toDecimal(const Ball& value, int significantDigits) {
    const Wide rough = value.real().midpoint().toWide();
    if (rough.isZero() || !rough.isFinite())
        return {};
    Decimal result{rough.mantissa.real() < 0, "", static_cast<std::int64_t>(std::floor(rough.log10Abs()))};
    // The estimate can be one too large just below a power of ten, so start low and climb.
    result.exponent -= 1 + std::abs(result.exponent) / 1'000'000'000'000'000;
    for (;; ++result.exponent) {
        result.digits = scaledDigits(value, significantDigits - 1 - result.exponent, significantDigits);
        if (std::ssize(result.digits) <= significantDigits)
            return result;
    }
}

Decimal toDecimal(const Wide& value, int significantDigits) {
    const Wide real = value.real();
    if (!real.isFinite() || !(std::abs(real.exponent) < 1000) || significantDigits > 40)
        return toDecimal(Ball(real, 64), significantDigits);
    // Far faster than through Arb, which counts for a table of a million rows.
    std::array<char, 48> text{};
    char* const end = std::to_chars(text.data(), text.data() + text.size(), std::abs(real.toComplex().real()),
                                    std::chars_format::scientific, significantDigits - 1)
                          .ptr;
    char* const mark = std::find(text.data(), end, 'e');
    Decimal result{real.mantissa.real() < 0, std::string(text.data(), mark)};
    std::erase(result.digits, '.');
    std::from_chars(mark + (mark[1] == '+' ? 2 : 1), end, result.exponent);
    return result;
}

std::string fixedText(const Ball& value, std::int64_t power, int places) {
    std::string digits = scaledDigits(value, places - power, places + 20);
    const bool negative = value.real().midpoint().toWide().mantissa.real() < 0 && digits != "0";
    const auto fraction = static_cast<std::size_t>(places);
    if (digits.size() <= fraction)
        digits.insert(0, fraction + 1 - digits.size(), '0');
    digits.insert(digits.size() - fraction, ".");
    return negative ? "-" + digits : digits;
}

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

std::string scientificText(const Decimal& value) {
    if (value.digits.empty())
        return "0";
    return (value.negative ? "-" : "") + mantissaText(value.digits) + "e" + std::to_string(value.exponent);
}

std::string exactText(double value) {
    std::array<char, 32> text{};
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

int shortestDigits(double value) {
    std::array<char, 32> text{};
    char* const end =
        std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::scientific).ptr;
    return static_cast<int>(std::count_if(text.data(), std::find(text.data(), end, 'e'),
                                          [](char symbol) { return symbol >= '0' && symbol <= '9'; }));
}

double roundedToDigits(double value, int significantDigits) {
    std::array<char, 48> text{};
    std::string_view digits(text.data(), std::to_chars(text.data(), text.data() + text.size(), value,
                                                       std::chars_format::scientific, significantDigits - 1)
                                             .ptr);
    return takeNumber(digits).value_or(value);
}

double roundedUpToDigits(double value, int significantDigits) {
    const double nearest = roundedToDigits(value, significantDigits);
    const double lastPlace = std::pow(10, std::floor(std::log10(value)) + 1 - significantDigits);
    return nearest >= value ? nearest : roundedToDigits(nearest + lastPlace, significantDigits);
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
