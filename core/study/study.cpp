#include "core/study/study.h"

#include "core/quadrature/precise_sum.h"
#include "core/study/many_digits.h"
#include "core/study/points_needed.h"
#include "core/study/verdict.h"
#include "core/term/work.h"

#include <algorithm>

namespace trapeze {
namespace {

/// Outside the domain, its rule explains more than the behaviour of the terms does.
std::vector<std::string> troubleWith(const ParsedProblem& problem, const Integral& integral) {
    std::vector<std::string> sentences;
    if (problem.isOutsideDomain() &&
        (!integral.whyNoSum().empty() || problem.entry->reading == Reading::Reciprocal))
        sentences.push_back(problem.entry->domain.sentence);
    if (!integral.whyNoSum().empty())
        sentences.push_back(integral.whyNoSum());
    return sentences;
}

/// Fitting a contour takes milliseconds, which a change of h need not spend again.
bool hasSameIntegral(const ParsedScene& scene, const Study* earlier) {
    return earlier != nullptr && scene.contour.spelled.fitted && !scene.contour.followsStep &&
           earlier->scene.typed.problem == scene.typed.problem &&
           earlier->scene.method().contour == scene.method().contour &&
           earlier->scene.method().digits == scene.method().digits;
}

void addReference(Study& study, const Effort& effort, const Study* earlier) {
    const ParsedScene& scene = study.scene;
    const bool known = earlier != nullptr && (earlier->referenceIsFinal || effort.draft) &&
                       earlier->scene.typed.problem == scene.typed.problem &&
                       earlier->scene.method().digits == scene.method().digits;
    study.referenceIsFinal = known ? earlier->referenceIsFinal : !effort.draft;
    const std::size_t spentBefore = Work::ofThisThread().budgetsSpent;
    const Verdict verdict = known ? Verdict{earlier->reference, earlier->alongRoute}
                                  : findReference(scene.problem, scene.method().digits, effort,
                                                  scene.contour.isRoute ? study.integral.get() : nullptr);
    study.reference = verdict.reference;
    study.alongRoute = verdict.alongRoute;
    const bool answered = (verdict.reference && verdict.reference->canConfirm()) ||
                          (verdict.alongRoute && verdict.alongRoute->divergence);
    study.ranOutOfWork = known
                             ? earlier->ranOutOfWork
                             : !effort.draft && !answered && Work::ofThisThread().budgetsSpent > spentBefore;
    if (study.reference)
        study.reference = scaledFor(*study.reference, scene.problem, *study.integral, effort);
}

/// Where the terms along a route cancel, it runs over a hill, and the saddles lie about so much lower.
std::optional<double> levelOf(const Integral& route, const std::optional<Reference>& reference) {
    constexpr double ordinaryBits = 4; // of cancellation
    const std::optional<double> peak = levelAtPeak(route);
    if (!peak || !reference || reference->againstTerms)
        return peak;
    return *peak - std::max(0.0, std::log2(cancellation(route, *reference)) - ordinaryBits);
}

/// The landscape is lit from the route, so that it stays as it is while contours come and go.
void addPlotData(Study& study, const Study* earlier) {
    const ParsedScene& scene = study.scene;
    const Recipe& recipe = study.integral->recipe();
    study.plot = plotDataOf(*study.integral, scene.contour.spelled.saddleSum.value_or(0), study.sum,
                            scene.invH, tableCutoffOf(scene.method()));

    constexpr double visibleShare = 1e-9; // less is rounding
    const Wide value = study.reference ? study.reference->rounded() : Wide();
    study.plot.imaginary = recipe.reading == Reading::ImaginaryPart ||
                           (!value.isZero() && sizeRatio(value.real(), value) < visibleShare);

    if (scene.contour.saddleSums) // its saddles may lie far from the route, and its f may be another
        return;
    if (earlier != nullptr && earlier->routeLevel && earlier->referenceIsFinal &&
        earlier->scene.typed.problem == scene.typed.problem)
        study.routeLevel = earlier->routeLevel;
    else
        study.routeLevel = scene.contour.isRoute
                               ? levelOf(*study.integral, study.reference)
                               : levelOf(integralAlongRoute(scene.problem), study.reference);
    study.plot.landscapeLevel = study.routeLevel.value_or(study.plot.landscapeLevel);
}

Row rowOf(const Sum& sum, double invH, const Study& study, const Effort& effort) {
    Row row{.invH = invH, .points = sum.points, .failure = sum.failure};
    row.pending = effort.draft && sum.outcome == Sum::Outcome::TooManyPoints;
    if (sum.exists())
        row.value = Ball(sum.value, 64);
    if (sum.exists() && study.reference)
        row.error = study.reference->errorOf(sum.value);
    return row;
}

Trace traceOf(const ParsedContour& contour, const Integral& integral, const Study& study, double reach,
              const Effort& effort) {
    const Method& method = study.scene.method();
    const std::size_t shown = contour.spelled.saddleSum.value_or(0);
    Trace trace{.label = contour.label,
                .line = polylineOf(integral, shown),
                .failure = joined(troubleWith(study.scene.problem, integral), " ")};
    for (std::size_t summand = 0; summand < integral.recipe().summands.size(); ++summand) {
        if (summand != shown)
            trace.otherLines.push_back(polylineOf(integral, summand));
    }
    if (trace.failure.empty() && !study.reference)
        trace.failure = study.referenceIsFinal
                            ? "No value is known for the integral as posed, so errors cannot be measured."
                            : "The errors follow once the value has been found.";
    if (!trace.failure.empty())
        return trace;
    Effort forCurve = effort;
    forCurve.fleeting = effort.draft;
    trace.errors = errorCurve(integral, *study.reference, cutoffOf(method), reach, forCurve);
    trace.needed = effort.draft ? trace.errors.reaching(method.tolerance)
                                : pointsNeeded(integral, *study.reference, trace.errors, cutoffOf(method),
                                               method.tolerance, effort);
    return trace;
}

Trace traceOfPin(const ParsedScene::Pin& pin, const Study& study, const Effort& effort) {
    constexpr double farthestReach = 128; // the end of the slider for 1/h
    if (!pin.contour)
        return {.label = pin.label, .failure = pin.failure};
    const std::vector<ErrorSample>& samples = study.trace.errors.samples;
    return traceOf(*pin.contour, integralAlong(study.scene.problem, *pin.contour, effort), study,
                   samples.empty() ? 1 : std::min(samples.back().invH, farthestReach), effort);
}

} // namespace

double cutoffOf(const Method& method) {
    return method.cutoff.value_or(defaultCutoff);
}

double tableCutoffOf(const Method& method) {
    return method.cutoff.value_or(method.digits > 0 ? PreciseSummer::cutoffFor(method.digits)
                                                    : defaultCutoff);
}

Study study(const ParsedScene& scene, const Effort& effort, const Study* earlier) {
    const Method& method = scene.method();
    const Effort scaled = effort.withScale(method.effort);
    if (earlier != nullptr && earlier->scene.method().effort != method.effort)
        earlier = nullptr;
    Study result{.scene = scene,
                 .integral = hasSameIntegral(scene, earlier) ? earlier->integral
                                                             : std::make_shared<const Integral>(integralAlong(
                                                                   scene.problem, scene.contour, scaled)),
                 .complete = !scaled.draft};
    const Integral& integral = *result.integral;
    result.trouble = troubleWith(scene.problem, integral);
    addReference(result, scaled, earlier);
    if (result.alongRoute && result.reference && scene.contour.isRoute &&
        !scene.problem.typed.principalValue &&
        std::ranges::any_of(integral.legs(), [](const Leg& leg) { return leg.survey.pole().has_value(); }))
        result.trouble = {"The integrand has a peak that is too sharp for any mesh of doubles."};

    const auto sumAt = [&](double invH) {
        scaled.check();
        return result.trouble.empty()
                   ? trapezoidSum(integral, invH, {tableCutoffOf(method), scaled.pointsPerSum()})
                   : Sum{.failure = joined(result.trouble, " ")};
    };
    result.sum = sumAt(scene.invH);
    result.current = rowOf(result.sum, scene.invH, result, scaled);
    const bool manyDigits = method.digits > 0 && result.trouble.empty();
    for (const double invH : method.tableInvH)
        result.rows.push_back(manyDigits ? Row{.invH = invH, .pending = true}
                                         : rowOf(sumAt(invH), invH, result, scaled));

    addPlotData(result, earlier);
    constexpr double beyondCurrent = 1.2; // so that the current h is never at the curve's very end
    result.trace = traceOf(scene.contour, integral, result, beyondCurrent * scene.invH, scaled);
    result.residues = residueSumOf(result, scaled);
    for (const ParsedScene::Pin& pin : scene.pins)
        result.pins.push_back(traceOfPin(pin, result, scaled));
    if (method.rivals && result.trace.failure.empty())
        result.rivals = rivalsOf(integral, *result.reference, cutoffOf(method), scaled);
    if (manyDigits && !scaled.draft)
        addManyDigits(result, scaled);
    return result;
}

} // namespace trapeze
