#include "core/study/verdict.h"

#include "core/fitting/fitting.h"
#include "core/term/ball_program.h"
#include "core/term/work.h"

namespace trapeze {
namespace {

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

/// The route may have a million waves, or terms that cancel beyond all digits. A contour that the guard has
/// cleared has the same value.
std::optional<Reference> alongSecondContour(const ParsedProblem& problem, int digits, double work,
                                            const Effort& effort) {
    const std::optional<Integral> second = secondContour(recipeFor(problem, problem.route), effort);
    const auto find = [&] {
        return selfReference(*second, digits, effort, Reference::Source::SecondContour);
    };
    const std::optional<Reference> found =
        second ? withinBudget(work, effort, find).value_or(std::nullopt) : std::nullopt;
    constexpr double vaguest = 1e-9; // sums that have come no further say little of their own error
    return found && found->uncertainty < vaguest ? found : std::nullopt;
}

bool sumsShowZero(const Integral& route, double work, const Effort& effort) {
    const std::optional<Reference> own =
        withinBudget(work, effort, [&] { return selfReference(route, 0, effort); }).value_or(std::nullopt);
    return own && own->rounded().isZero() && !own->onlyBelow;
}

} // namespace

Verdict findReference(const ParsedProblem& problem, int digits, const Effort& effort, const Integral* route) {
    const double work = digits > 0 ? 10e9 : 1.5e9; // most integrals take a hundredth of that
    if (problem.isOutsideDomain() && problem.entry->reading == Reading::Reciprocal)
        return {};
    if (const std::optional<Ball> value = arbValue(problem, digits, effort)) {
        Reference reference(value->midpoint(), Reference::Source::Function);
        reference.uncertainty = sizeRatio(value->radius(), reference.errorScale);
        reference.proved = true;
        return {value->toWide().isFinite() ? std::optional(reference) : std::nullopt};
    }
    if (problem.catalogued && problem.entry->function)
        return {selfReference(
            unfittedIntegral(problem, readContour(problem, {Contour::Kind::Automatic}, {.digits = digits})),
            digits, effort)};
    const Integral asPosed = route != nullptr ? *route : integralAlongRoute(problem);
    if (effort.draft)
        return {selfReference(asPosed, digits, effort)};
    const auto evaluation =
        std::make_shared<const Evaluation>(evaluateInBalls(asPosed, digits, work, effort));
    Verdict verdict{referenceFrom(*evaluation, asPosed), evaluation};
    const auto doubtOf = [](const std::optional<Reference>& reference) {
        const bool tooSmall = reference && reference->rounded().isZero() && reference->uncertainty > 0;
        return !reference ? infinity : tooSmall ? (reference->onlyBelow ? 2 : 1) : reference->uncertainty;
    };
    if (doubtOf(verdict.reference) < epsilon || evaluation->divergence || !evaluation->doubt.empty())
        return verdict;
    if (std::optional<Reference> second = alongSecondContour(problem, digits, work, effort);
        doubtOf(second) < doubtOf(verdict.reference))
        verdict.reference = std::move(second);
    // Ball arithmetic has shown that the value is minute. Sums reach the digits that settle the rest far
    // sooner.
    if (verdict.reference && verdict.reference->onlyBelow && sumsShowZero(asPosed, work, effort))
        verdict.reference->onlyBelow.reset();
    // Fewer digits are better than none.
    return digits > 0 && !verdict.reference ? findReference(problem, 0, effort, route) : verdict;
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

} // namespace trapeze
