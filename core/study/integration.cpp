#include "core/study/integration.h"

#include "core/fitting/fitting.h"
#include "core/precise/decimal.h"
#include "core/quadrature/precise_sum.h"
#include "core/study/verdict.h"

namespace trapeze {

namespace {

using Moment = std::chrono::steady_clock::time_point;

struct Attempt {
    Ball value;
    std::size_t points = 0;
    Wide magnitude;
    Wide change; ///< to the next two, finer, sums
};

/// Refines h until a sum agrees with two finer ones, to the tolerance or to round-off. With `digits` 0, in
/// doubles.
std::optional<Attempt> settledSum(const Integral& integral, double tolerance, int digits, Moment deadline,
                                  const Effort& effort) {
    constexpr double ratio = 1.13;
    constexpr double tailShare = 1e-3; // of the tolerance, since a tail adds up to many times its first term
    const double precision = digits > 0 ? std::pow(10.0, -digits) : epsilon;
    const SumOptions options{digits > 0 ? PreciseSummer::cutoffFor(digits) : tailShare * tolerance,
                             digits > 0 ? PreciseSummer::mostPoints : limits::meshPoints};
    std::optional<PreciseSummer> summer;
    if (digits > 0)
        summer.emplace(integral, digits);
    const auto check = [&] {
        effort.check();
        if (std::chrono::steady_clock::now() > deadline)
            throw NotKnown();
    };
    std::vector<Attempt> sums;
    std::optional<Attempt> best;
    try {
        for (double invH = 0.4 * fittedInvH * std::max(1.0, digits / 16.0);;
             invH *= sums.size() < 12 && digits == 0 ? ratio : ratio * ratio * ratio) {
            const double rounded = roundedToDigits(invH, 3);
            const Sum sum = trapezoidSum(integral, rounded, options);
            const std::optional<Ball> value = !sum.exists() ? std::nullopt
                                              : summer      ? (*summer)(sum, rounded, check)
                                                       : std::optional(Ball(sum.value, Ball::defaultBits));
            if (!value)
                break;
            const Wide magnitude =
                sum.magnitude * (sum.value / sum.total).abs(); // a reciprocal's error is scaled
            sums.push_back({*value, sum.points, magnitude.isFinite() ? magnitude : sum.magnitude,
                            sum.magnitude * sum.dropped});
            if (sums.size() < 3)
                continue;
            Attempt candidate = sums.end()[-3];
            candidate.change = candidate.change + (candidate.value - sums.end()[-2].value).reach() +
                               (candidate.value - *value).reach();
            best = !best || sizeRatio(candidate.change, best->change) < 1 ? candidate : best;
            const Wide roundOff = candidate.magnitude * (4 * precision * integral.noise());
            if (candidate.change.isZero() ||
                sizeRatio(candidate.change, candidate.value.reach() * (tolerance / 2) + roundOff) < 1)
                return candidate;
            check();
        }
    } catch (const NotKnown&) {
        return best;
    }
    return best;
}

/// Relative to the value, or absolute if that is taken for 0.
double errorOf(const Attempt& attempt, const Integral& integral, int digits,
               const std::optional<Reference>& reference) {
    const double precision = digits > 0 ? std::pow(10.0, -digits) : epsilon;
    const bool zero = reference ? reference->rounded().isZero() : attempt.value.reach().isZero();
    const Wide roundOff = attempt.magnitude * (precision * (reference ? 0.5 : integral.noise()));
    const Wide check = reference ? (attempt.value - reference->value()).reach() +
                                       reference->errorScale * reference->uncertainty
                                 : Wide();
    return sizeRatio(std::max({attempt.change, roundOff, check},
                              [](const Wide& a, const Wide& b) { return a.log2Abs() < b.log2Abs(); }),
                     zero ? Wide::from(1) : attempt.value.reach());
}

/// As many as are asked for, and as many more as cancel.
int digitsFor(const Attempt& attempt, double tolerance, const std::optional<Reference>& reference) {
    constexpr int spare = 8;
    const Wide value = !reference                      ? attempt.value.reach()
                       : reference->rounded().isZero() ? Wide::from(1)
                                                       : reference->rounded();
    const double cancelled = std::max(0.0, (attempt.magnitude / value).log10Abs());
    return static_cast<int>(std::min<double>(limits::digits, cancelled - std::log10(tolerance) + spare));
}

} // namespace

Integration integrate(const ParsedScene& scene, const Effort& effort) {
    const Moment start = std::chrono::steady_clock::now();
    const std::size_t evaluationsBefore = Program::evaluations();
    const Method& method = scene.method();
    const double tolerance = method.digits > 0 ? std::pow(10.0, 1 - method.digits) : method.tolerance;
    const Moment deadline = start + std::chrono::milliseconds(method.digits > 0 ? 30'000 : 1900);
    Integration result;
    const auto finished = [&](Integration::Status status, const std::string& remark) {
        result.status = status;
        result.explanation += (result.explanation.empty() || remark.empty() ? "" : " ") + remark;
        result.evaluations = Program::evaluations() - evaluationsBefore;
        return result;
    };

    const Verdict verdict =
        findReference(scene.problem, method.digits, effort, nullptr, method.digits > 0 ? 15 : 1.2);
    if (verdict.alongRoute && verdict.alongRoute->divergence)
        return finished(Integration::Status::Divergent,
                        evidenceProse(*verdict.alongRoute->divergence, integralAlongRoute(scene.problem)));
    const Integral integral =
        integralAlong(scene.problem, readContour(scene.problem, {Contour::Kind::Automatic}, method), effort);
    for (const FittingStep& step : integral.recipe().steps)
        result.explanation += (result.explanation.empty() ? "" : " ") + step.sentence;
    std::optional<Attempt> attempt =
        settledSum(integral, std::max(tolerance, limits::leastTolerance), 0, deadline, effort);
    if (!attempt)
        return finished(Integration::Status::Error, verdict.reference || integral.whyNoSum().empty()
                                                        ? "No contour was found on which the sums converge."
                                                        : integral.whyNoSum());
    result.errorEstimate = errorOf(*attempt, integral, 0, verdict.reference);
    std::string remark = integral.recipe().explanation;
    if (!(result.errorEstimate <= tolerance)) {
        const int digits = digitsFor(*attempt, tolerance, verdict.reference);
        const std::optional<Attempt> precise = settledSum(integral, tolerance, digits, deadline, effort);
        if (const double error = precise ? errorOf(*precise, integral, digits, verdict.reference) : infinity;
            error < result.errorEstimate) {
            std::tie(attempt, result.errorEstimate) = std::pair(precise, error);
            remark += (remark.empty() ? "" : " ") + ("Sum with " + std::to_string(digits) + " digits.");
        }
    }
    const bool zero = verdict.reference && verdict.reference->rounded().isZero() &&
                      sizeRatio(attempt->value.reach(), attempt->magnitude) < tolerance;
    result.value = zero ? Ball() : attempt->value;
    result.points = attempt->points;
    const bool accurate = result.errorEstimate <= tolerance;
    const char* caveat = !accurate           ? "The sums did not reach the tolerance."
                         : verdict.reference ? ""
                                             : "Nothing independent of the sums could confirm this value.";
    finished(Integration::Status::Ok, remark);
    return finished(accurate ? Integration::Status::Ok : Integration::Status::Inaccurate, caveat);
}

} // namespace trapeze
