#include "core/reference/reference.h"

#include "core/formula/ball_program.h"
#include "core/reference/finer_sum.h"

#include <algorithm>

namespace trapeze {
namespace {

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
Wide sizeNearby(arb::Function function, const Integral& integral, const Effort& effort) {
    const Complex nu = integral.parameter("nu");
    const Complex z = integral.parameter("z");
    // Short enough that no function of the catalogue changes much, unless it passes through zero.
    const double step = 0.2 * std::min(1.0, std::abs(z) / (1 + std::abs(nu)));
    Wide size;
    for (const double side : {-step, step}) {
        const std::optional<Ball> value = arb::toAccuracy(8, mostBits(effort), [&](long bits) {
            return function(Ball(Wide::from(nu), bits), Ball(Wide::from(z + side), bits));
        });
        if (value)
            size = size + value->toWide().abs() * 0.5;
    }
    return size;
}

void lookForZero(Reference& reference, const Scene& scene, const Integral& integral, const Effort& effort) {
    const Wide terms = sizeOfTerms(integral);
    if (integral.recipe().reading == Reading::Reciprocal || sizeRatio(reference.rounded(), terms) > 1e-2)
        return;
    const Wide nearby = sizeNearby(findIntegral(scene.integral).reference, integral, effort);
    const double dip = sizeRatio(reference.rounded(), nearby);
    reference.nearZero = reference.rounded().isZero() || (dip < 0.5 && sizeRatio(terms, nearby) < 1e3);
    if (reference.nearZero && dip < 1e-6 && !terms.isZero()) {
        reference.againstTerms = true;
        reference.errorScale = terms;
    }
}

std::optional<Reference> selfReference(const Integral& integral, int digits, const Effort& effort) {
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
            extra == 0 ? digits > 0 : best.uncertainty > std::pow(10.0, -std::max(digits, 12)) * share();
        if (!wanted || effort.draft || terms.isZero() || (extra > 0 && share() > 1e-3))
            continue;
        if (const std::optional<PreciseValue> precise =
                finerSumWithDigits(integral, *finer, digits + std::max(extra, 10), effort))
            best = *precise;
    }
    const bool zero = share() < 8 * best.uncertainty;
    if (zero && (best.uncertainty > 1e-9 || reciprocal))
        return std::nullopt;
    Reference reference(zero ? Ball() : best.value, Reference::Source::Self);
    reference.uncertainty = zero ? best.uncertainty : best.uncertainty / share();
    reference.againstTerms = reference.nearZero = zero;
    if (zero && !terms.isZero())
        reference.errorScale = terms;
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

std::optional<Ball> arbValue(const Scene& scene, const Integral& integral, long bits, const Effort& effort) {
    if (scene.integral.empty() || (effort.draft && std::abs(integral.parameter("nu")) > 2000))
        return std::nullopt;
    const arb::Function function = findIntegral(scene.integral).reference;
    return arb::toAccuracy(bits, mostBits(effort), [&](long working) {
        effort.check();
        const auto input = [&](const char* name) {
            const Term& term = integral.recipe().parameters.at(name);
            return scene.digits > 0 ? constantAsBall(term, working) : Ball(term.value(), working);
        };
        return function(input("nu"), input("z"));
    });
}

std::optional<Reference> findReference(const Scene& scene, const Integral& integral, const Effort& effort) {
    if (std::optional<Ball> value = arbValue(scene, integral, 80 + bitsFor(scene.digits), effort)) {
        Reference reference(std::move(*value), Reference::Source::Arb);
        if (!reference.rounded().isFinite())
            return std::nullopt;
        if (integral.whyNoSum().empty())
            lookForZero(reference, scene, integral, effort);
        return reference;
    }
    return selfReference(integral, scene.digits, effort);
}

double cancellation(const Integral& integral, const Reference& reference) {
    const Wide terms = sizeOfTerms(integral);
    const bool reciprocal = integral.recipe().reading == Reading::Reciprocal;
    const double ratio =
        sizeRatio(terms, reciprocal ? Wide::from(1) / reference.errorScale : reference.errorScale);
    return std::clamp(ratio, 1.0, 1e300);
}

double roundOffFloor(const Integral& integral, const Reference& reference) {
    return std::min(1e300, epsilon * integral.noise() * cancellation(integral, reference));
}

} // namespace trapeze
