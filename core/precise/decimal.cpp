#include "core/precise/decimal.h"

#include "core/precise/arb.h"
#include "core/text.h"

#include <array>
#include <charconv>
#include <cmath>

namespace trapeze {
namespace {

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

std::string mantissaText(const std::string& digits) {
    return digits.size() == 1 ? digits : digits.substr(0, 1) + "." + digits.substr(1);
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

} // namespace trapeze
