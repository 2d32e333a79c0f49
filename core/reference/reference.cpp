#include "core/reference/reference.h"

#include "core/reference/finer_sum.h"
#include "core/term/ball_program.h"

#include <algorithm>

namespace trapeze {
namespace {

/// Keeps the factor finite, so that it can be printed and plotted.
constexpr double mostCancellation = 1e300;

} // namespace

Wide sizeOfTerms(const Integral& integral) {
    Wide size = integral.recipe().offset.value().abs();
    for (const Leg& leg : integral.legs()) {
        const double mass = leg.survey.mass();
        if (std::isfinite(mass))
            size = size + Wide::exp2(mass);
    }
    return size * integral.scale().abs();
}

std::optional<Reference> referenceFrom(const Evaluation& evaluation, const Integral& integral) {
    if (!evaluation.value)
        return std::nullopt;
    const Ball value = integral.recipe().reading == Reading::Reciprocal
                           ? Ball(Wide::from(1), evaluation.value->bits()) / *evaluation.value
                           : *evaluation.value;
    if (!value.isFinite())
        return std::nullopt;
    // A part that cannot be told from 0 is 0, which widens the ball by as much as it moves.
    Ball middle = value.midpoint();
    middle = value.real().containsZero() ? middle - middle.real() : middle;
    middle = (value.imag().containsZero() ? middle.real() : middle).midpoint();
    Reference reference(value.containsZero() ? Ball() : middle, Reference::Source::Balls);
    reference.proved = evaluation.proved;
    reference.againstTerms = reference.nearZero = value.containsZero();
    if (const Wide terms = sizeOfTerms(integral);
        value.containsZero() && !terms.isZero() && integral.whyNoSum().empty())
        reference.errorScale = terms;
    reference.uncertainty = sizeRatio((value - reference.value()).reach(), reference.errorScale);
    return reference;
}

Reference::Reference(Ball value, Source source)
    : value_(std::move(value)), source_(source), rounded_(value_.toWide()),
      remainder_((value_ - Ball(rounded_, value_.bits())).toWide()) {
    errorScale = rounded_.isZero() ? Wide::from(1) : rounded_.abs();
}

Complex Reference::deviationOf(const Wide& sum) const {
    Wide deviation = ((sum - rounded_) - remainder_) / errorScale;
    deviation.exponent = std::min(deviation.exponent, 1000.0);
    return deviation.toComplex();
}

double Reference::errorOf(const Ball& sum) const {
    return std::min(0x1p1000, sizeRatio((sum - value_).toWide(), errorScale));
}

std::optional<Reference> selfReference(const Integral& integral, int digits, const Effort& effort) {
    constexpr int fewestDigits = 12;        // that a value must keep after cancellation
    constexpr int guardDigits = 10;         // beyond those asked for
    constexpr double cancelledShare = 1e-3; // of the terms; a larger value gains nothing from more digits
    constexpr double clearOfZero = 8;       // uncertainties
    constexpr double vaguestZero = 1e-9;    // of the terms; a vaguer value is unknown, not zero
    const std::optional<FinerSum> finer = finerSum(integral, effort);
    if (!finer)
        return std::nullopt;
    const bool reciprocal = integral.recipe().reading == Reading::Reciprocal;
    const Wide terms = finer->size;
    FinerSum best = *finer;
    const auto share = [&] { return terms.isZero() ? 0 : sizeRatio(best.value.toWide(), terms); };
    // Only more digits can tell a small value from the rounding errors of large terms, or from zero.
    for (const int extra : {0, 40, 120}) {
        const bool wanted =
            extra == 0 ? digits > 0
                       : best.uncertainty > std::pow(10.0, -std::max(digits, fewestDigits)) * share();
        if (!wanted || effort.draft || terms.isZero() || (extra > 0 && share() > cancelledShare))
            continue;
        best = finerSumWithDigits(integral, best, digits + std::max(extra, guardDigits), effort);
    }
    const bool zero = share() < clearOfZero * best.uncertainty;
    if (zero && (best.uncertainty > vaguestZero || reciprocal))
        return std::nullopt;
    Reference reference(zero ? Ball() : best.value, Reference::Source::Self);
    reference.uncertainty = zero ? best.uncertainty : best.uncertainty / share();
    reference.againstTerms = reference.nearZero = zero;
    if (zero && !terms.isZero())
        reference.errorScale = terms;
    return reference;
}

double cancellation(const Integral& integral, const Reference& reference) {
    const Wide terms = sizeOfTerms(integral);
    const bool reciprocal = integral.recipe().reading == Reading::Reciprocal;
    const double ratio =
        sizeRatio(terms, reciprocal ? Wide::from(1) / reference.errorScale : reference.errorScale);
    return std::clamp(ratio, 1.0, mostCancellation);
}

double roundOffFloor(const Integral& integral, const Reference& reference) {
    return std::min(mostCancellation, epsilon * integral.noise() * cancellation(integral, reference));
}

} // namespace trapeze
