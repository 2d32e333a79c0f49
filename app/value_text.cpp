#include "app/value_text.h"

#include "core/precise/decimal.h"
#include "core/special/evaluate.h"
#include "core/text.h"

namespace trapeze::app {

std::string statusText(Status status) {
    constexpr std::array<const char*, 4> names = {"ok", "inaccurate", "pole", "error"};
    return names.at(static_cast<std::size_t>(status));
}

bool hasValue(const Result& result) {
    return result.status == Status::Ok || result.status == Status::Inaccurate;
}

std::string inputText(Complex value) {
    const std::string imaginary =
        value.imag() == 0 ? "" : (value.imag() < 0 ? "" : "+") + exactText(value.imag()) + "i";
    return exactText(value.real() + 0.0) + imaginary;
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

std::string csvLine(const Point& point, const Result& result) {
    const auto [re, im] = partsOf(result);
    const bool hasOrder = point.function != Function::Gamma && point.function != Function::Zeta;
    return joined({nameOf(point.function), hasOrder ? inputText(point.nu) : "", inputText(point.z), re, im,
                   hasValue(result) ? formulaText(result.errorEstimate, 2) : "",
                   std::to_string(result.points), statusText(result.status)},
                  ",") +
           "\n";
}

} // namespace trapeze::app
