#include "core/reference/reference.h"

#include "core/reference/finer_sum.h"
#include "core/term/ball_program.h"

#include <algorithm>

namespace trapeze {
namespace {

/// Keeps the factor finite, so that it can be printed and plotted.
constexpr double mostCancellation = 1e300;

/// ∫|g| du over all legs, on the scale of the sum.
Wide sizeOfTerms(const Integral& integral) {
    Wide size = integral.recipe().offset.value().abs();
    for (const Leg& leg : integral.legs()) {
        const double mass = leg.survey.mass();
        if (std::isfinite(mass))
            size = size + Wide::exp2(mass);
    }
    return size * integral.scale().abs();
}

long mostBits(const Effort& effort) {
    return effort.draft ? 512 : 4096; // at 4096 bits Arb's hardest cases take about a second
}

/// The function's size a short step to either side of z.
Wide sizeNearby(const ParsedProblem& problem, const Effort& effort) {
    constexpr long roughBits = 8; // only the size matters
    const Complex nu = problem.parameter("nu");
    const Complex z = problem.parameter("z");
    // Short enough that no function of the catalogue changes much, unless it passes through zero.
    const double step = 0.2 * std::min(1.0, std::abs(z) / (1 + std::abs(nu)));
    Wide size;
    for (const double side : {-step, step}) {
        const std::optional<Ball> value = arb::toAccuracy(roughBits, mostBits(effort), [&](long bits) {
            return problem.entry->reference(Ball(Wide::from(nu), bits), Ball(Wide::from(z + side), bits));
        });
        if (value)
            size = size + value->toWide().abs() * 0.5;
    }
    return size;
}

std::optional<Ball> arbValue(const ParsedProblem& problem, int digits, const Effort& effort) {
    constexpr double highestQuickOrder = 2000; // beyond it Arb takes longer than a frame
    constexpr long spareBits = 80;             // so that even errors far below a double's ε can be measured
    if (!problem.catalogued || (effort.draft && std::abs(problem.parameter("nu")) > highestQuickOrder))
        return std::nullopt;
    return arb::toAccuracy(spareBits + bitsFor(digits), mostBits(effort), [&](long working) {
        effort.check();
        const auto input = [&](const char* name) {
            const Term& term = problem.parameters.at(name);
            return digits > 0 ? constantAsBall(term, working) : Ball(term.value(), working);
        };
        return problem.entry->reference(input("nu"), input("z"));
    });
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

} // namespace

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
    const Wide& terms = finer->sum.magnitude;
    PreciseValue best{Ball(finer->sum.value, 64), finer->uncertainty};
    const auto share = [&] {
        return sizeRatio(reciprocal ? Wide::from(1) / best.value.toWide() : best.value.toWide(), terms);
    };

    // Only more digits can tell a small value from the rounding errors of large terms, or from zero.
    for (const int extra : {0, 40, 120}) {
        const bool wanted =
            extra == 0 ? digits > 0
                       : best.uncertainty > std::pow(10.0, -std::max(digits, fewestDigits)) * share();
        if (!wanted || effort.draft || terms.isZero() || (extra > 0 && share() > cancelledShare))
            continue;
        if (const std::optional<PreciseValue> precise =
                finerSumWithDigits(integral, *finer, digits + std::max(extra, guardDigits), effort))
            best = *precise;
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

Verdict findReference(const ParsedProblem& problem, int digits, const Effort& effort, const Integral* route,
                      std::optional<double> seconds) {
    constexpr double usualSeconds = 3; // most integrals take a hundredth of that
    if (problem.isOutsideDomain() && problem.entry->reading == Reading::Reciprocal)
        return {};
    if (const std::optional<Ball> value = arbValue(problem, digits, effort)) {
        Reference reference(value->midpoint(), Reference::Source::Function);
        reference.uncertainty = sizeRatio(value->radius(), reference.errorScale);
        reference.proved = true;
        return {value->toWide().isFinite() ? std::optional(reference) : std::nullopt};
    }
    if (problem.catalogued && problem.entry->function)
        return {selfReference({problem, readContour(problem, {Contour::Kind::Automatic}, {.digits = digits})},
                              digits, effort)};
    const Integral asPosed = route != nullptr ? *route : Integral(problem, problem.route);
    if (effort.draft)
        return {selfReference(asPosed, digits, effort)};
    const auto evaluation = std::make_shared<const Evaluation>(evaluateInBalls(
        asPosed, digits, seconds.value_or(digits > 0 ? 5 * usualSeconds : usualSeconds), effort));
    if (digits > 0 && !evaluation->value && !evaluation->divergence) // fewer digits are better than none
        return findReference(problem, 0, effort, route);
    return {referenceFrom(*evaluation, asPosed), evaluation};
}

Reference scaledFor(const Reference& reference, const ParsedProblem& problem, const Integral& integral,
                    const Effort& effort) {
    constexpr double smallShare = 1e-2; // of the terms; a larger value needs no excuse
    constexpr double plainDip = 0.5;    // below its neighbours, which no function here is without a zero
    constexpr double deepDip = 1e-6;    // from here on the rounding of z alone spoils a relative error
    constexpr double fairContour =
        1e3; // terms larger than this, against the neighbours, are the contour's fault
    if (reference.source() != Reference::Source::Function)
        return reference;
    Reference scaled = reference;
    scaled.errorScale = Reference(reference.value(), reference.source()).errorScale;
    scaled.againstTerms = scaled.nearZero = false;
    if (!integral.whyNoSum().empty() || integral.recipe().reading == Reading::Reciprocal)
        return scaled;
    const Wide terms = sizeOfTerms(integral);
    if (sizeRatio(scaled.rounded(), terms) > smallShare)
        return scaled;
    const Wide nearby = sizeNearby(problem, effort);
    const double dip = sizeRatio(scaled.rounded(), nearby);
    scaled.nearZero = scaled.rounded().isZero() || (dip < plainDip && sizeRatio(terms, nearby) < fairContour);
    if (scaled.nearZero && dip < deepDip && !terms.isZero()) {
        scaled.againstTerms = true;
        scaled.errorScale = terms;
    }
    return scaled;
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
