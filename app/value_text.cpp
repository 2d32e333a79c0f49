#include "app/value_text.h"

#include "core/precise/wording.h"
#include "core/special/evaluate.h"
#include "core/text.h"

#include <charconv>

namespace trapeze::app {

namespace {

template <class... Format>
void appendNumber(std::string& text, double value, Format... format) {
    std::array<char, 32> digits; // NOLINT(*-member-init): written before it is read
    text.append(digits.data(),
                std::to_chars(digits.data(), digits.data() + digits.size(), value, format...).ptr);
}

void appendInput(std::string& text, Complex value) {
    appendNumber(text, value.real() + 0.0);
    if (value.imag() == 0)
        return;
    if (!(value.imag() < 0))
        text += '+';
    appendNumber(text, value.imag());
    text += 'i';
}

/// As scientificText() writes it, but with no strings on the way, which counts for a million rows.
void appendPart(std::string& text, const Wide& part) {
    constexpr double largestTwos = 1000; // that a double holds
    if (!(std::abs(part.exponent) < largestTwos)) {
        text += scientificText(toDecimal(part, allDigits));
        return;
    }
    appendNumber(text, part.toComplex().real(), std::chars_format::scientific, allDigits - 1);
    const std::size_t sign = text.rfind('e') + 1;
    if (text[sign + 1] == '0')
        text.erase(sign + 1, 1);
    if (text[sign] == '+')
        text.erase(sign, 1);
}

/// As formulaText() writes two digits.
void appendEstimate(std::string& text, double error) {
    constexpr double smallestPositional = 9e-5; // with a margin for rounding up
    if (!(error > 1e-10 * epsilon && error < smallestPositional)) {
        text += formulaText(error, 2);
        return;
    }
    appendNumber(text, error, std::chars_format::scientific, 1);
    const std::size_t mark = text.rfind('e');
    if (text[mark + 2] == '0')
        text.erase(mark + 2, 1);
    if (text[mark - 1] == '0')
        text.erase(mark - 2, 2);
}

} // namespace

std::string statusText(Status status) {
    constexpr std::array<const char*, 4> names = {"ok", "inaccurate", "pole", "error"};
    return names.at(static_cast<std::size_t>(status));
}

bool hasValue(const Result& result) {
    return result.status == Status::Ok || result.status == Status::Inaccurate;
}

std::string inputText(Complex value) {
    std::string text;
    appendInput(text, value);
    return text;
}

std::pair<std::string, std::string> partsOf(const Result& result) {
    if (!hasValue(result))
        return {};
    const Wide value = valueOf(result);
    return {scientificText(toDecimal(value, 17)), scientificText(toDecimal(value.imag(), 17))};
}

std::string complexText(const std::string& re, const std::string& im) {
    return re + (im == "0" ? "" : im.starts_with('-') ? " - " + im.substr(1) + "i" : " + " + im + "i");
}

void appendCsvLine(std::string& text, const Point& point, const Result& result) {
    (text += nameOf(point.function)) += ',';
    if (point.function != Function::Gamma && point.function != Function::Zeta)
        appendInput(text, point.nu);
    appendInput(text += ',', point.z);
    if (hasValue(result)) {
        appendPart(text += ',', valueOf(result).real());
        appendPart(text += ',', valueOf(result).imag());
        appendEstimate(text += ',', result.errorEstimate);
    } else {
        text += ",,,";
    }
    (text += ',') += std::to_string(result.points);
    ((text += ',') += statusText(result.status)) += '\n';
}

} // namespace trapeze::app
