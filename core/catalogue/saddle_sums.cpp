#include "core/catalogue/saddle_sums.h"

#include "core/formula/compose.h"
#include "core/limits.h"
#include "core/precise/decimal.h"
#include "core/special/estimate.h"
#include "core/special/evaluate.h"
#include "core/special/saddle_plan.h"

#include <algorithm>
#include <array>
#include <utility>

namespace trapeze {
namespace {

namespace letters {
const Expr t = Expr::name("t");
const Expr nu = Expr::name("nu");
const Expr z = Expr::name("z");
} // namespace letters

/// Enough for numbers that have been rounded to a grain already, and few enough to hide their binary noise.
constexpr int tidyDigits = 12;
/// Sums and tails this many e-folds below the last digit are dropped.
constexpr double guardDepth = 10;
/// Beyond this a double no longer holds the phase of the value.
constexpr double largestArgument = 1e14;
/// ζ takes a residue for every three units of Im z, and more than this would make too long a formula.
constexpr double highestZeta = 900;

Complex roundedTo(Complex value, double grain) {
    return {std::round(value.real() / grain) * grain, std::round(value.imag() / grain) * grain};
}

/// The velocities are rounded, not their changes, so that the far ends still run exactly along their valleys.
Expr formulaOf(const SmoothContour& contour) {
    using symbols::u;
    std::vector<SmoothContour::Bend> bends = contour.bends;
    double slowest = std::abs(contour.velocity);
    std::array<Complex, 2> downhill = {-contour.velocity, contour.velocity};
    std::stable_sort(bends.begin(), bends.end(),
                     [](const auto& a, const auto& b) { return std::abs(a.at) < std::abs(b.at); });
    for (SmoothContour::Bend& bend : bends) {
        bend.change = downhill.at(bend.at < 0 ? 0 : 1) += bend.change;
        slowest = std::min(slowest, std::abs(bend.change));
    }
    const double grain = std::pow(10, std::floor(std::log10(slowest)) - 2); // three digits of the slowest
    const Complex velocity = roundedTo(contour.velocity, grain);
    const Expr radius = numeral(SmoothContour::radius, tidyDigits);
    downhill = {-velocity, velocity};
    Expr ramps;
    for (const SmoothContour::Bend& bend : bends) {
        const Complex next = roundedTo(bend.change, grain);
        const Complex change = roundedTo(next - std::exchange(downhill.at(bend.at < 0 ? 0 : 1), next), grain);
        const Expr at = numeral(roundedTo(std::abs(bend.at), 0.01), tidyDigits);
        ramps = ramps +
                numeral(change, tidyDigits) * log(numeral(1) + exp(((bend.at < 0 ? -u : u) - at) / radius));
    }
    return simplified(numeral(roundedTo(contour.origin, grain), std::numeric_limits<double>::digits10) +
                      numeral(velocity, tidyDigits) * u + radius * ramps);
}

/// exp(2πi · turns)
Expr phaseOf(const Expr& turns) {
    return exp(numeral(2) * symbols::pi * symbols::i * turns);
}

Expr formulaOf(const Polynomial& polynomial, Complex nu, const Expr& order) {
    if (const Polynomial::Value value = polynomial.at(nu); value.roundingError.isZero())
        return numeral(value.sum.toComplex(), std::numeric_limits<double>::digits10);
    Expr sum;
    for (const auto& [factor, power] : polynomial.terms())
        sum = sum + numeral(factor) * phaseOf(numeral(power) * order);
    return sum;
}

SaddleSums writtenOut(const SaddlePlan& plan, const Expr& integrand, const Expr& order,
                      const Expr& extraFactor, double depth) {
    const Complex nu = plan.exponent.nu;
    const Expr common = numeral(plan.constant, tidyDigits) * extraFactor *
                        phaseOf(numeral(plan.turnsPerOrder, tidyDigits) * letters::nu);
    const Expr divisor = (plan.overPi ? symbols::pi : numeral(1)) * formulaOf(plan.denominator, nu, order);
    std::vector<std::pair<double, SaddleSums::Sum>> sized;
    for (const SaddlePlan::Sum& sum : plan.sums) {
        const double size =
            (sum.numerator.at(nu).sum * Wide::exp(plan.exponent.about(sum.contour.origin).height)).log2Abs();
        sized.push_back({size,
                         {common * formulaOf(sum.numerator, nu, order) / divisor, integrand,
                          formulaOf(sum.contour), sum.contour.origin}});
    }
    // Mirror-image saddles are equal but for rounding, which must not make them swap during a drag.
    constexpr double plainlyLarger = 1e-3;
    if (sized.size() == 2 && sized[1].first > sized[0].first + plainlyLarger)
        std::swap(sized[0], sized[1]);
    SaddleSums result;
    for (const auto& [size, sum] : sized) {
        if (result.sums.empty() || size > sized.front().first - (depth + guardDepth) * std::numbers::log2e)
            result.sums.push_back(sum);
    }
    return result;
}

std::optional<SaddleSums> besselSums(Function function, Complex nu, Complex z, double depth) {
    const std::optional<SaddlePlan> plan = z == 0.0 ? std::nullopt : planBessel(function, nu, z, depth);
    if (!plan)
        return std::nullopt;
    const Expr rising = letters::nu * letters::t;
    const Expr exponent = function == Function::K || function == Function::I
                              ? rising - letters::z * cosh(letters::t)
                              : rising + symbols::i * letters::z * cosh(letters::t);
    SaddleSums result = writtenOut(*plan, exp(exponent), letters::nu, numeral(1), depth);
    result.reading = hasRealValue(function, nu, z) ? Reading::RealPart : Reading::Plain;
    result.explanation =
        result.sums.size() == 1
            ? "The automatic contour uses another integral, whose one sum runs through a saddle."
            : "The automatic contour uses another integral, and takes two sums: one through each saddle.";
    return result;
}

std::optional<SaddleSums> gammaSums(Complex z, double depth) {
    const int shift = gammaShift(z);
    const std::optional<SaddlePlan> plan = planReciprocalGamma(z + static_cast<double>(shift), depth);
    if (!plan)
        return std::nullopt;
    Expr product = numeral(1);
    for (int k = 0; k < shift; ++k)
        product = product * (letters::z + numeral(k));
    const Expr order = numeral(1 - shift) - letters::z;
    SaddleSums result = writtenOut(*plan, exp(exp(letters::t) + order * letters::t), order, product, depth);
    result.reading = Reading::Reciprocal;
    result.explanation = "The automatic contour uses Hankel's integral with eᵗ for t.";
    if (shift > 0)
        result.explanation +=
            " It sums for z + " + std::to_string(shift) + ", and the recurrence leads back to z.";
    else if (plan->sums.front().numerator.terms().size() > 1)
        result.explanation += " Its factor is that of the reflection formula.";
    return result;
}

std::optional<SaddleSums> zetaSums(Complex z) {
    if (z == 1.0 || !(std::abs(z.imag()) < highestZeta))
        return std::nullopt;
    const int residues = zetaResidues(z);
    const bool reflected = z.real() < zetaReflectsBelow;
    const bool trivialZero = z.imag() == 0 && std::fmod(z.real(), 2) == 0;
    const Expr one = numeral(1);
    const Expr two = numeral(2);
    const auto sin = [](const Expr& angle) { return Expr::call("sin", angle); };
    const Expr s = reflected ? one - letters::z : letters::z;
    const Expr reflection =
        two * pow(two * symbols::pi, letters::z - one) * sin(symbols::pi * letters::z / two);
    const Expr factor = !reflected ? one : trivialZero ? Expr() : reflection;
    Expr powers;
    for (int n = 1; n <= residues; ++n)
        powers = powers + pow(numeral(n), -s);
    const double line = residues + 0.5;
    return SaddleSums{
        {{factor * symbols::pi / (two * symbols::i * (s - one)),
          pow(letters::t, reflected ? letters::z : one - letters::z) /
              pow(sin(symbols::pi * letters::t), two),
          numeral(line, tidyDigits) + symbols::i * symbols::u, line}},
        factor * powers,
        reflected ? std::optional(s) : std::nullopt,
        z.imag() == 0 ? Reading::RealPart : Reading::Plain,
        "The automatic contour uses another integral, and adds the residues of the " +
            std::to_string(residues) + " poles that it has passed." +
            (reflected ? " It sums for 1 − z, and the reflection formula leads back to z." : "")};
}

} // namespace

std::optional<SaddleSums> saddleSumsFor(Function function, Complex nu, Complex z, int digits) {
    if (std::abs(z) > largestArgument || std::abs(nu) > largestArgument)
        return std::nullopt;
    if (function == Function::Zeta)
        return zetaSums(z);
    const double depth = std::max(digitsOfDouble, digits) * std::numbers::ln10 + guardDepth;
    std::optional<SaddleSums> result =
        function == Function::Gamma ? gammaSums(z, depth) : besselSums(function, nu, z, depth);
    const auto tooLong = [](const SaddleSums::Sum& sum) {
        return print(sum.contour).size() + print(sum.weight).size() > limits::formulaBytes;
    };
    return result && !result->sums.empty() && std::none_of(result->sums.begin(), result->sums.end(), tooLong)
               ? result
               : std::nullopt;
}

} // namespace trapeze
