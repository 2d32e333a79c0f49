// cancellation: the terms are far larger than their sum.

#include "core/diagnosis/checks.h"
#include "core/diagnosis/remedies.h"
#include "core/plane/saddles.h"
#include "core/precise/wording.h"

#include <algorithm>

namespace trapeze {
namespace {

/// Σ|terms| / |value|. The paper's own tables lose up to two and a half digits.
constexpr double tolerableCancellation = 1e3;

/// The contour moved, as a whole, so that its peak lands on a saddle; or a loop scaled to pass through one.
Remedies throughSaddles(const Measurements& measured, Complex peak) {
    constexpr std::size_t mostSaddles = 4;
    const double near = std::max(measured.study.plot.fit.width(), 2 * std::abs(peak));
    std::vector<Complex> saddles;
    for (const double reach : {near, 8 * near}) {
        const std::vector<Complex> found = findSaddles(measured.integrand(), {-reach, reach, -reach, reach});
        saddles.insert(saddles.end(), found.begin(), found.end());
    }
    std::sort(saddles.begin(), saddles.end(),
              [peak](Complex a, Complex b) { return std::abs(a - peak) < std::abs(b - peak); });
    saddles.resize(std::min(saddles.size(), mostSaddles));
    return variations(measured.scene(), "Move the contour through the saddle", [&](const Curve& curve) {
        std::vector<Curve> moved;
        for (const Complex saddle : saddles) {
            moved.push_back(curve.reshaped(curve.t + numeral({0, (saddle - peak).imag()}, 4)));
            moved.push_back(curve.reshaped(curve.t + numeral(saddle - peak, 4)));
            if (isFinite(saddle / peak))
                moved.push_back(curve.reshaped(numeral(std::abs(saddle / peak), 3) * curve.t));
        }
        return moved;
    });
}

std::optional<Remedy> moreDigits(const Measurements& measured, int lost) {
    constexpr int kept = 20;
    const int digits = (lost + kept + 9) / 10 * 10;
    if (digits > limits::digits)
        return std::nullopt;
    Remedy remedy{"Sum with " + std::to_string(digits) + " digits", measured.method()};
    remedy.method.digits = digits;
    // More digits only help if h is fine enough to use them.
    const double invH = std::ceil(measured.curve.plotLimit() * digits / kept);
    if (invH > measured.study.current.invH)
        remedy.method.invH = formulaText(invH, 3);
    return remedy;
}

std::optional<Remedy> cureOfCancellation(const Measurements& measured, Complex peak, int lost) {
    const ParsedScene& scene = measured.scene();
    if (std::optional<Remedy> automatic =
            cureAmong(measured, automaticContour(scene), {.highestFloor = measured.curve.floor / 10}))
        return automatic;
    // Through a saddle the exponents are smaller too, so the new floor is reckoned with a quarter of the
    // noise.
    const double highestFloor =
        0.9 * tolerableCancellation * epsilon * std::max(4.0, measured.integral().noise() / 4);
    const std::optional<Remedy> moved =
        cureAmong(measured, backToDefault(scene) + otherConstants(scene) + throughSaddles(measured, peak),
                  {.highestFloor = highestFloor, .fewestPoints = true});
    return moved ? moved : moreDigits(measured, lost);
}

} // namespace

Findings checkCancellation(const Measurements& measured) {
    constexpr int enoughDigits = 14; // as the paper prints them
    const std::optional<Reference>& reference = measured.study.reference;
    const double factor = reference && !reference->nearZero && !measured.departure
                              ? cancellation(measured.integral(), *reference)
                              : 1;
    if (factor < tolerableCancellation || measured.hasEndlessTail())
        return {};

    const int lost = static_cast<int>(std::lround(std::log10(factor)));
    const int available = measured.method().digits > 0 ? measured.method().digits : digitsOfDouble;
    Finding finding = measured.atPeak(Finding::Code::Cancellation);
    finding.problem = available - lost < enoughDigits;
    finding.harm = std::min(std::numeric_limits<double>::max(),
                            measured.curve.floor * std::pow(10.0, digitsOfDouble - available));
    finding.headline = "Cancellation loses " +
                       (lost >= available ? "all" : std::to_string(lost) + " of the") + " " +
                       std::to_string(available) + " digits.";
    finding.detail =
        "The terms add up to " + prose(factor, 1) +
        " times the value in size, so their rounding errors count that much more. No h can mend that.";
    if (finding.problem)
        finding.remedy = cureOfCancellation(measured, *finding.t, lost);
    return {finding};
}

} // namespace trapeze
