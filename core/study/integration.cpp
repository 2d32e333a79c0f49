#include "core/study/integration.h"

#include "core/fitting/fitting.h"
#include "core/precise/decimal.h"
#include "core/quadrature/precise_sum.h"
#include "core/quadrature/refinement.h"
#include "core/study/verdict.h"
#include "core/term/work.h"

namespace trapeze {

namespace {

/// The coarsest sum that agrees with two finer ones, to the tolerance or to round-off. With `digits` 0, in
/// doubles.
std::optional<RefinedSum> settledSum(const Integral& integral, double tolerance, int digits, double work,
                                     const Effort& effort) {
    constexpr double tailShare = 1e-3; // of the tolerance, since a tail adds up to many times its first term
    // Short steps find the fewest points, but with many digits each of them is costly.
    const MeshLadder ladder{
        .firstInvH = 0.4 * fittedInvH * std::max(1.0, digits / 16.0),
        .ratio = digits > 0 ? 1.44 : 1.13,
        .shortSteps = 12,
        .options = digits > 0 ? SumOptions{PreciseSummer::cutoffFor(digits), PreciseSummer::mostPoints}
                              : SumOptions{tailShare * tolerance},
        .digits = digits};
    const double roundOff = 2 * (digits > 0 ? std::pow(10.0, -digits) : epsilon) * integral.noise();
    const Budget budget(work, effort);
    return refine(
        integral, ladder,
        [&](const RefinedSum& sum) { return sum.value.reach() * (tolerance / 4) + sum.size * roundOff; },
        effort);
}

/// Relative to the value, or absolute if that is taken for 0.
double errorOf(const RefinedSum& attempt, const Integral& integral, int digits,
               const std::optional<Reference>& reference) {
    const double precision = digits > 0 ? std::pow(10.0, -digits) : epsilon;
    const bool zero = reference ? reference->rounded().isZero() : attempt.value.reach().isZero();
    const Wide roundOff = attempt.size * (precision * (reference ? 0.5 : integral.noise()));
    const Wide check = reference ? (attempt.value - reference->value()).reach() +
                                       reference->errorScale * reference->uncertainty
                                 : Wide();
    return sizeRatio(std::max({attempt.change * 2.0, roundOff, check},
                              [](const Wide& a, const Wide& b) { return a.log2Abs() < b.log2Abs(); }),
                     zero ? Wide::from(1) : attempt.value.reach());
}

/// As many as are asked for, and as many more as cancel.
int digitsFor(const RefinedSum& attempt, double tolerance, const std::optional<Reference>& reference) {
    constexpr int spare = 8;
    const Wide value = !reference                      ? attempt.value.reach()
                       : reference->rounded().isZero() ? Wide::from(1)
                                                       : reference->rounded();
    const double cancelled = std::max(0.0, (attempt.size / value).log10Abs());
    return static_cast<int>(std::min<double>(limits::digits, cancelled - std::log10(tolerance) + spare));
}

} // namespace

Integration integrate(const ParsedScene& scene, const Effort& given) {
    const Effort effort = given.withScale(scene.method().effort);
    const std::size_t evaluationsBefore = Work::ofThisThread().evaluations;
    const Method& method = scene.method();
    const double tolerance = method.digits > 0 ? std::pow(10.0, 1 - method.digits) : method.tolerance;
    const double work = method.digits > 0 ? 15e9 : 1e9;
    Integration result;
    const auto finished = [&](Integration::Status status, const std::string& remark) {
        result.status = status;
        result.explanation += (result.explanation.empty() || remark.empty() ? "" : " ") + remark;
        result.evaluations = Work::ofThisThread().evaluations - evaluationsBefore;
        return result;
    };

    const Verdict verdict = findReference(scene.problem, method.digits, effort);
    if (verdict.alongRoute && verdict.alongRoute->divergence)
        return finished(Integration::Status::Divergent,
                        evidenceProse(*verdict.alongRoute->divergence, integralAlongRoute(scene.problem)));
    const Integral integral =
        integralAlong(scene.problem, readContour(scene.problem, {Contour::Kind::Automatic}, method), effort);
    for (const FittingStep& step : integral.recipe().steps)
        result.explanation += (result.explanation.empty() ? "" : " ") + step.sentence;
    std::optional<RefinedSum> attempt =
        settledSum(integral, std::max(tolerance, limits::leastTolerance), 0, work, effort);
    if (!attempt)
        return finished(Integration::Status::Error, verdict.reference || integral.whyNoSum().empty()
                                                        ? "No contour was found on which the sums converge."
                                                        : integral.whyNoSum());
    result.errorEstimate = errorOf(*attempt, integral, 0, verdict.reference);
    std::string remark = integral.recipe().explanation;
    if (!(result.errorEstimate <= tolerance)) {
        const int digits = digitsFor(*attempt, tolerance, verdict.reference);
        const std::optional<RefinedSum> precise = settledSum(integral, tolerance, digits, work, effort);
        if (const double error = precise ? errorOf(*precise, integral, digits, verdict.reference) : infinity;
            error < result.errorEstimate) {
            std::tie(attempt, result.errorEstimate) = std::pair(precise, error);
            remark += (remark.empty() ? "" : " ") + ("Sum with " + std::to_string(digits) + " digits.");
        }
    }
    const bool zero = verdict.reference && verdict.reference->rounded().isZero() &&
                      sizeRatio(attempt->value.reach(), attempt->size) < tolerance;
    result.value = zero ? Ball() : attempt->value;
    result.points = attempt->sum.points;
    const bool accurate = result.errorEstimate <= tolerance;
    const char* caveat = !accurate           ? "The sums did not reach the tolerance."
                         : verdict.reference ? ""
                                             : "Nothing independent of the sums could confirm this value.";
    finished(Integration::Status::Ok, remark);
    return finished(accurate ? Integration::Status::Ok : Integration::Status::Inaccurate, caveat);
}

} // namespace trapeze
