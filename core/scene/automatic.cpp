#include "core/scene/automatic.h"

#include "core/limits.h"
#include "core/precise/decimal.h"
#include "core/scene/geometry.h"
#include "core/special/estimate.h"
#include "core/special/evaluate.h"

#include <algorithm>
#include <utility>

namespace trapeze {
namespace {

std::string factorText(Complex value, int digits) {
    return "(" + formulaText(value, digits) + ")";
}

Complex roundedTo(Complex value, double grain) {
    return {std::round(value.real() / grain) * grain, std::round(value.imag() / grain) * grain};
}

/// The velocities are rounded, not their changes, so that the far ends still run exactly along their valleys.
std::string contourText(const SmoothContour& contour) {
    std::vector<SmoothContour::Bend> bends = contour.bends;
    double slowest = std::abs(contour.velocity);
    std::array<Complex, 2> downhill = {-contour.velocity, contour.velocity};
    std::stable_sort(bends.begin(), bends.end(),
                     [](const auto& a, const auto& b) { return std::abs(a.at) < std::abs(b.at); });
    for (SmoothContour::Bend& bend : bends) {
        bend.change = downhill.at(bend.at < 0 ? 0 : 1) += bend.change;
        slowest = std::min(slowest, std::abs(bend.change));
    }
    const double grain = std::pow(10, std::floor(std::log10(slowest)) - 2);

    const Complex velocity = roundedTo(contour.velocity, grain);
    const std::string radius = formulaText(SmoothContour::radius, 3);
    downhill = {-velocity, velocity};
    std::vector<std::string> ramps;
    for (const SmoothContour::Bend& bend : bends) {
        const Complex next = roundedTo(bend.change, grain);
        const Complex change = roundedTo(next - std::exchange(downhill.at(bend.at < 0 ? 0 : 1), next), grain);
        const std::string at = formulaText(std::round(std::abs(bend.at) * 100) / 100, 12);
        if (change != 0.0)
            ramps.push_back(factorText(change, 12) + " log(1 + exp((" + (bend.at < 0 ? "-u - " : "u - ") +
                            at + ")/" + radius + "))");
    }
    return formulaText(roundedTo(contour.origin, grain), 15) + " + " + factorText(velocity, 12) + " u" +
           (ramps.empty() ? "" : " + " + radius + " (" + joined(ramps, " + ") + ")");
}

std::string polynomialText(const Polynomial& polynomial, Complex nu, const std::string& order) {
    if (const Polynomial::Value value = polynomial.at(nu); value.roundingError.isZero())
        return factorText(value.sum.toComplex(), 15);
    std::vector<std::string> terms;
    for (const auto& [factor, power] : polynomial.terms())
        terms.push_back(std::to_string(factor) +
                        (power == 0 ? "" : " exp(" + std::to_string(2 * power) + " pi i " + order + ")"));
    return "(" + replaceAll(joined(terms, " + "), "+ -", "- ") + ")";
}

AutomaticSums writtenOut(const SaddlePlan& plan, const std::string& integrand, const std::string& order,
                         const std::string& extraFactor, double depth) {
    const Complex nu = plan.exponent.nu;
    std::string common = factorText(plan.constant, 3) + extraFactor;
    if (plan.turnsPerOrder != 0)
        common += " exp(" + formulaText(2 * plan.turnsPerOrder, 3) + " pi i nu)";
    const std::string divisor = (plan.overPi ? "pi " : "") + polynomialText(plan.denominator, nu, order);

    std::vector<std::pair<double, AutomaticSums::Sum>> sized;
    for (const SaddlePlan::Sum& sum : plan.sums) {
        const double size =
            (sum.numerator.at(nu).sum * Wide::exp(plan.exponent.about(sum.contour.origin).height)).log2Abs();
        sized.push_back({size,
                         {common + " " + polynomialText(sum.numerator, nu, order) + "/(" + divisor + ")",
                          integrand, contourText(sum.contour), sum.contour.origin}});
    }
    // Mirror-image saddles are equal but for rounding, which must not make them swap during a drag.
    if (sized.size() == 2 && sized[1].first > sized[0].first + 1e-3)
        std::swap(sized[0], sized[1]);
    AutomaticSums result;
    for (const auto& [size, sum] : sized) {
        if (result.sums.empty() || size > sized.front().first - (depth + 10) * std::numbers::log2e)
            result.sums.push_back(sum);
    }
    return result;
}

std::optional<AutomaticSums> besselSums(Function function, Complex nu, Complex z, double depth) {
    const std::optional<SaddlePlan> plan = z == 0.0 ? std::nullopt : planBessel(function, nu, z, depth);
    if (!plan)
        return std::nullopt;
    const std::string integrand = function == Function::K || function == Function::I
                                      ? "exp(nu t - z cosh t)"
                                      : "exp(nu t + i z cosh t)";
    AutomaticSums result = writtenOut(*plan, integrand, "nu", "", depth);
    result.reading = hasRealValue(function, nu, z) ? Reading::RealPart : Reading::Plain;
    result.explanation =
        result.sums.size() == 1
            ? "The automatic contour uses another integral, whose one sum runs through a saddle."
            : "The automatic contour uses another integral, and takes two sums: one through each saddle.";
    return result;
}

std::optional<AutomaticSums> gammaSums(Complex z, double depth) {
    const int shift = gammaShift(z);
    const std::optional<SaddlePlan> plan = planReciprocalGamma(z + static_cast<double>(shift), depth);
    if (!plan)
        return std::nullopt;
    std::string product;
    for (int k = 0; k < shift; ++k)
        product += k == 0 ? " z" : " (z + " + std::to_string(k) + ")";
    const std::string order = "(" + std::to_string(1 - shift) + " - z)";
    AutomaticSums result = writtenOut(*plan, "exp(exp(t) + " + order + " t)", order, product, depth);
    result.reading = Reading::Reciprocal;
    result.explanation = "The automatic contour uses Hankel's integral with eᵗ for t.";
    if (shift > 0)
        result.explanation +=
            " It sums for z + " + std::to_string(shift) + ", and the recurrence leads back to z.";
    else if (plan->sums.front().numerator.terms().size() > 1)
        result.explanation += " Its factor is that of the reflection formula.";
    return result;
}

std::optional<AutomaticSums> zetaSums(Complex z) {
    const int residues = std::abs(z.imag()) < 900 ? zetaResidues(z) : 0; // more would not fit into a formula
    if (z == 1.0 || residues == 0)
        return std::nullopt;
    const bool reflected = z.real() < zetaReflectsBelow;
    const bool trivialZero = z.imag() == 0 && std::fmod(z.real(), 2) == 0;
    const std::string s = reflected ? "(1 - z)" : "z";
    const std::string factor = !reflected ? "" : trivialZero ? "0 " : "2 (2 pi)^(z - 1) sin(pi z/2) ";
    std::vector<std::string> powers;
    for (int n = 1; n <= residues; ++n)
        powers.push_back(std::to_string(n) + "^-" + s);
    const double line = residues + 0.5;
    return AutomaticSums{
        {{factor + "pi/(2 i (" + s + " - 1))", std::string(reflected ? "t^z" : "t^(1 - z)") + "/sin(pi t)^2",
          formulaText(line, 6) + " + i u", line}},
        factor + "(" + joined(powers, " + ") + ")",
        reflected ? "1 - z" : "",
        z.imag() == 0 ? Reading::RealPart : Reading::Plain,
        "The automatic contour uses another integral, and adds the residues of the " +
            std::to_string(residues) + " poles that it has passed." +
            (reflected ? " It sums for 1 − z, and the reflection formula leads back to z." : "")};
}

} // namespace

std::optional<AutomaticSums> automaticSums(const Scene& scene) {
    const std::optional<Function> function = entryOf(scene).function;
    const Bindings parameters = readParameters(scene, {});
    const Complex nu = parameters.at("nu").number();
    const Complex z = parameters.at("z").number();
    if (!function || std::abs(z) > 1e14 || std::abs(nu) > 1e14)
        return std::nullopt;
    const double depth = std::max(16, scene.digits) * std::numbers::ln10 + 10;
    if (function == Function::Zeta)
        return zetaSums(z);
    std::optional<AutomaticSums> result =
        function == Function::Gamma ? gammaSums(z, depth) : besselSums(*function, nu, z, depth);
    const auto tooLong = [](const AutomaticSums::Sum& sum) {
        return sum.contour.size() + sum.weight.size() > limits::formulaBytes;
    };
    return result && !result->sums.empty() && std::none_of(result->sums.begin(), result->sums.end(), tooLong)
               ? result
               : std::nullopt;
}

Scene unfolded(const Scene& scene) {
    if (!isAutomatic(scene.contour))
        return scene;
    Scene result = scene;
    const std::optional<AutomaticSums> automatic = automaticSums(scene);
    if (!automatic) {
        result.contour = sceneOf(scene.integral).contour;
        return result;
    }
    const AutomaticSums::Sum& sum = automatic->sums[std::min(scene.shownSum, automatic->sums.size() - 1)];
    result.integral.clear();
    result.integrand = sum.integrand;
    result.contour = {Contour::Kind::Formula, sum.contour};
    result.pins.clear();
    result.shownSum = 0;
    return result;
}

} // namespace trapeze
