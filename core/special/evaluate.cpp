#include "core/special/evaluate.h"

#include "core/special/estimate.h"
#include "core/special/raised_order.h"
#include "core/special/real_sums.h"

namespace trapeze {
namespace {

bool isWhole(Complex x) {
    return x.imag() == 0 && x.real() == std::rint(x.real());
}

Result resultOf(const Estimate& estimate, bool real) {
    const Wide value = real ? estimate.value.real() : estimate.value;
    constexpr double largestExponent = 0x1p52; // past this it is not exact, and the value has no digit left
    if (!value.isFinite() || !estimate.error.isFinite() ||
        (!value.isZero() && std::abs(value.exponent) > largestExponent))
        return {};
    return resultWith(value, sizeRatio(estimate.error, value), estimate.points);
}

Result besselAtZero(Function function, Complex nu) {
    const bool regular = function == Function::I || function == Function::J;
    if (regular && (nu.real() > 0 || isWhole(nu)))
        return {.mantissa = nu == 0.0 ? 1.0 : 0.0, .status = Status::Ok};
    // Y of order −½, −3/2 … is a multiple of J.
    if (function == Function::Y && nu.real() < 0 && isWhole(nu + 0.5))
        return {.status = Status::Ok};
    return {.status = Status::Pole};
}

/// Γ is a whole number at whole z, so where the sum errs by far less than a half it can be rounded to the
/// exact value. The recurrence leads on from there.
Result factorialSum(int z) {
    constexpr int largestSummed = 12; // 11! has eight digits
    const int start = std::min(z, largestSummed);
    const Estimate reciprocal = estimateReciprocalGamma(start).value();
    long double value = std::rint(1 / reciprocal.value.toComplex().real());
    for (int factor = start; factor < z; ++factor)
        value *= factor;
    return resultWith(Wide::from(static_cast<double>(value)), epsilon / 2 + (z - start) * extendedEpsilon,
                      reciprocal.points);
}

Result gamma(Complex z, bool real) {
    if (isWhole(z) && z.real() <= 0)
        return {.status = Status::Pole};
    constexpr double largestFactorial = 171; // that a double holds
    if (isWhole(z) && z.real() <= largestFactorial)
        return factorialSum(static_cast<int>(z.real()));
    const std::optional<Estimate> reciprocal = estimateReciprocalGamma(z);
    if (!reciprocal)
        return {};
    const Wide value = Wide::from(1) / reciprocal->value;
    return resultOf({value, (value * reciprocal->error / reciprocal->value).abs(), reciprocal->points}, real);
}

} // namespace

std::complex<double> Result::value() const {
    if (status == Status::Pole || status == Status::Error)
        return {notANumber, notANumber};
    return timesPowerOfTwo(mantissa, static_cast<double>(exponent));
}

bool hasRealValue(Function function, Complex nu, Complex z) {
    if (z.imag() != 0 || function == Function::H1 || function == Function::H2)
        return false;
    if (function == Function::Gamma || function == Function::Zeta)
        return true;
    if (z.real() < 0)
        return isWhole(nu) && (function == Function::I || function == Function::J);
    return nu.imag() == 0 || (function == Function::K && nu.real() == 0);
}

Result evaluate(Function function, Complex nu, Complex z) {
    if (isInRealRange(function, nu, z)) {
        const std::optional<Result> quick =
            function == Function::K ? std::nullopt : byRealLoop(function, nu.real(), z.real());
        return quick ? *quick : realBessel(function, nu.real(), z.real());
    }
    // Beyond this not even the phase of the answer can be told, and squares overflow on the way.
    constexpr double largest = 1e17;
    const bool hasOrder = function != Function::Gamma && function != Function::Zeta;
    if (!(std::norm(z) < largest * largest) || (hasOrder && !(std::norm(nu) < largest * largest)))
        return {};
    const bool real = hasRealValue(function, nu, z);
    if (function == Function::Gamma)
        return gamma(z, real);
    if (function == Function::Zeta) {
        if (z == 1.0)
            return {.status = Status::Pole};
        const std::optional<Estimate> estimate = estimateZeta(z);
        return estimate ? resultOf(*estimate, real) : Result();
    }
    if (z == 0.0)
        return besselAtZero(function, nu);

    if (const std::optional<Estimate> quick = byComplexLoop(function, nu, z))
        return resultOf(*quick, real);
    const std::optional<SaddlePlan> plan = planBessel(function, nu, z, depthForDoubles);
    return plan ? resultOf(sumPlan(*plan), real) : Result();
}

} // namespace trapeze
