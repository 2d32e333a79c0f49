#include "core/reference/reference.h"

#include "core/precise/wording.h"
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
    if (value.containsZero() && !evaluation.isZero)
        reference.onlyBelow = value.reach();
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

std::string boundProse(const Reference& reference) {
    // Half as much again, so that rounding to one digit cannot make it too small.
    return "smaller than " + prose(reference.onlyBelow.value() * 1.5, 1);
}

std::optional<Reference> selfReference(const Integral& integral, int digits, const Effort& effort,
                                       Reference::Source source) {
    constexpr int guardDigits = 8;       // beyond those that are wanted and those that cancel
    constexpr double clearOfZero = 8;    // uncertainties
    constexpr double vaguestZero = 1e-9; // of the terms; a vaguer value is unknown, not small
    const int wanted = std::max(digits, source == Reference::Source::Self ? 12 : 14);
    std::optional<FinerSum> best = finerSum(integral, effort);
    if (!best)
        return std::nullopt;
    const Wide terms = best->size;
    const auto share = [&] { return terms.isZero() ? 0 : sizeRatio(best->value.toWide(), terms); };
    const auto isLost = [&] { return share() < clearOfZero * best->uncertainty; };
    // Only more digits can tell a small value from the rounding errors of large terms, or from zero.
    for (int used = 0;
         !effort.draft && used < limits::digits && best->uncertainty > std::pow(10.0, -wanted) * share();) {
        const double before = best->uncertainty;
        const int enough =
            isLost() ? 3 * std::max(used, 24) : wanted + guardDigits - static_cast<int>(std::log10(share()));
        used = std::clamp(enough, used + 1, limits::digits);
        best = finerSumWithDigits(integral, *best, used, effort);
        if (!(best->uncertainty < before / 2))
            break;
    }
    if (isLost() && (best->uncertainty > vaguestZero || integral.recipe().reading == Reading::Reciprocal))
        return std::nullopt;

    Reference reference(isLost() ? Ball() : best->value, source);
    // Rounding that all meshes share does not show in their differences, and a check must allow for it.
    const double safety = source == Reference::Source::Self ? 1 : 4;
    reference.uncertainty = safety * best->uncertainty / (isLost() ? 1 : share());
    reference.againstTerms = reference.nearZero = isLost();
    if (isLost() && !terms.isZero())
        reference.errorScale = terms;
    if (isLost() && clearOfZero * best->uncertainty > passesForZero)
        reference.onlyBelow = terms * (clearOfZero * best->uncertainty);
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
