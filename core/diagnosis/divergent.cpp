// divergent: the terms do not die away, or a pole lies on the contour or on the route.

#include "core/diagnosis/checks.h"
#include "core/diagnosis/departure_finding.h"
#include "core/diagnosis/remedies.h"
#include "core/posing/integrals.h"
#include "core/precise/wording.h"
#include "core/quadrature/principal_value.h"

#include <algorithm>

namespace trapeze {
namespace {

/// The nearest place around `end` where f is far smaller than anywhere on the way there.
std::optional<Complex> valleyNear(const Measurements& measured, Complex end) {
    constexpr double leastReach = 3.5; // more than π, the spacing of the valleys of exp(cosh t)
    constexpr std::size_t gridSide = 48;
    constexpr double leastDepth = 6;  // bits; less is a ripple
    constexpr double fullDepth = 400; // beyond this, nearness counts for more than depth
    const double reach = std::max(leastReach, 0.8 * std::abs(end));
    const std::vector<Complex> places =
        gridOver({end.real() - reach, end.real() + reach, end.imag() - reach, end.imag() + reach}, gridSide);
    const Program f(measured.integrand());
    const std::vector<Wide> values = f(places);
    const double level = std::min(f.at(end).log2Abs(), f.at(measured.study.plot.curve.front().t).log2Abs());
    std::optional<Complex> best;
    double bestMerit = 0;
    for (std::size_t k = 0; k < places.size(); ++k) {
        const double depth = level - values[k].log2Abs();
        const double merit = std::min(depth, fullDepth) / (0.3 * reach + std::abs(places[k] - end));
        if (depth > leastDepth && merit > bestMerit) {
            best = places[k];
            bestMerit = merit;
        }
    }
    return best;
}

/// The outermost point of an end that diverges, among those that are still well in view.
std::optional<CurvePoint> divergingEnd(const Measurements& measured) {
    const Region& fit = measured.study.plot.fit;
    const double inset = 0.08 * std::min(fit.width(), fit.height()); // room for its mark
    std::vector<CurvePoint> inView = measured.study.plot.curve;
    std::erase_if(inView, [&](const CurvePoint& point) {
        return !contains({fit.left + inset, fit.right - inset, fit.bottom + inset, fit.top - inset}, point.t);
    });
    for (const Leg& leg : measured.integral().legs()) {
        if (!leg.survey.converges() && !inView.empty())
            return leg.survey.tail(1) > Tail::Decays ? inView.back() : inView.front();
    }
    return std::nullopt;
}

/// Tilts and lifts of the contour's infinite ends.
Remedies turnedEnds(const Measurements& measured) {
    using symbols::i;
    using symbols::u;
    const Outline outline = outlineOf(measured.integral());
    const Expr pivot = writtenEnd(measured.scene().problem, !outline.start.direction ? outline.start.point
                                                            : !outline.end.direction ? outline.end.point
                                                                                     : 0.0);
    return variations(measured.scene(), "Turn the end into the valley", [&pivot](const Curve& curve) {
        std::vector<Curve> turned;
        for (const int share : {4, -4, 2, -2, 8, -8}) {
            const Expr angle = i * symbols::pi / numeral(share);
            turned.push_back(curve.reshaped(pivot + exp(angle) * (curve.t - pivot)));
            turned.push_back(curve.reshaped(curve.t + angle * tanh(u)));
        }
        const Expr rise = i * (sqrt(numeral(1) + pow(u, numeral(2))) - numeral(1));
        turned.insert(turned.end(), {curve.reshaped(curve.t + rise), curve.reshaped(curve.t - rise)});
        // A turned half line usually starts abruptly, so its start is sent to infinity as well.
        for (const Curve& half : curve.hasLowerEnd() ? turned : std::vector<Curve>())
            turned.push_back(half.substituted(half.lower + exp(u - exp(-u))));
        return turned;
    });
}

/// Where the route itself has no value, a contour that has one is no remedy but another question.
void offer(Finding& finding, const Measurements& measured, const std::optional<Remedy>& cure) {
    if (measured.study.reference)
        finding.remedy = cure;
    else if (cure)
        finding.restatements.push_back(
            adopting("Another integral: " + lowerCase(cure->label), measured.scene(), cure->method));
}

/// The way back, where only this contour is at fault.
std::optional<Remedy> wayBack(const Measurements& measured) {
    const ParsedScene& scene = measured.scene();
    return measured.study.reference ? cureAmong(measured, automaticContour(scene) + backToDefault(scene))
                                    : std::nullopt;
}

void offerPrincipalValue(Finding& finding, const ParsedScene& scene) {
    Problem problem = scene.typed.problem;
    if (!std::exchange(problem.principalValue, true) && roundThePoles(integralAlongRoute(scene.problem)))
        finding.restatements.push_back(
            {"Take the principal value", {problem, scene.method(), scene.typed.view}});
}

Findings poleOnContour(const Measurements& measured, const Leg& leg, Finding finding) {
    const double at = *leg.survey.pole();
    const bool atEnd = measured.integral().legs().size() == 1 && (at == leg.range.from || at == leg.range.to);
    finding.t = leg.tAt.at(at).toComplex();
    finding.u = at + leg.piece.origin;
    Finding cause = finding;
    cause.code = atEnd ? Finding::Code::Endpoint : Finding::Code::NearSingularity;
    cause.headline = atEnd ? "The singularity at this end is too strong to integrate."
                           : "The singularity lies on the contour itself.";
    cause.detail = atEnd ? "" : "A contour must pass to one side of it, and the value may depend on which.";

    finding.remedy = wayBack(measured);
    const auto above = [at](const Curve& curve) {
        return std::vector{
            curve.reshaped(curve.t + symbols::i / numeral(2) * sech(symbols::u - numeral(at, 3)))};
    };
    if (!finding.remedy && !measured.scene().problem.catalogued) {
        offerPrincipalValue(finding, measured.scene());
        if (!atEnd)
            offer(finding, measured,
                  cureAmong(measured, variations(measured.scene(), "Pass above the pole", above)));
    }
    return {finding, cause};
}

Findings withoutSums(const Measurements& measured) {
    const std::vector<std::string>& trouble = measured.study.trouble;
    std::vector<std::string> details(trouble.begin() + 1, trouble.end());
    Finding finding{.code = Finding::Code::Divergent,
                    .headline = trouble.front(),
                    .detail = joined(details, " "),
                    .harm = infinity};
    for (const Leg& leg : measured.integral().legs()) {
        if (leg.survey.pole())
            return poleOnContour(measured, leg, finding);
    }
    finding.remedy = wayBack(measured);
    const std::optional<CurvePoint> end = divergingEnd(measured);
    if (!end)
        return {finding};
    const std::optional<Complex> valley = valleyNear(measured, end->t);
    details.push_back(valley ? "The nearest valley lies around " + measured.scene().problem.symbol() + " = " +
                                   prose(*valley, 2) + "."
                             : "No valley lies near that end.");
    finding.detail = joined(details, " ");
    finding.t = end->t;
    finding.u = end->u;
    if (!finding.remedy) {
        const std::optional<Remedy> otherC =
            cureAmong(measured, otherConstants(measured.scene()), {.fewestPoints = true});
        offer(finding, measured, otherC ? otherC : cureAmong(measured, turnedEnds(measured)));
    }
    return {finding};
}

/// Too slow, or too far out, for the sums to show it.
Finding ofUnseenDivergence(const Measurements& measured, const Divergence& divergence) {
    const ParsedProblem& problem = measured.scene().problem;
    const Integral route = integralAlongRoute(problem);
    Finding finding{.code = Finding::Code::Divergent,
                    .headline = "The integral diverges, although these sums do not show it.",
                    .detail = evidenceProse(divergence, route),
                    .harm = infinity};
    if (std::isfinite(divergence.u))
        finding.t = route.legs().at(divergence.leg).tAt.at(divergence.u).toComplex();
    return finding;
}

/// The integral along this contour exists, so nothing diverges but the sum.
Finding ofSumOnly(Finding finding, bool atPeak) {
    finding.code = atPeak ? Finding::Code::NearSingularity : Finding::Code::SlowDecay;
    finding.detail = atPeak ? "A singularity lies just beside the contour."
                            : "The integral itself exists, since its waves grow ever shorter and cancel. " +
                                  finding.detail;
    finding.restatements.clear();
    return finding;
}

} // namespace

Findings checkDivergence(const Measurements& measured) {
    const Study& study = measured.study;
    if (measured.departure && measured.departure->reason == Departure::Reason::RouteHasNoSum)
        return {findingOfDeparture(measured, Finding::Code::Divergent)};
    const std::optional<Divergence> divergence =
        study.alongRoute ? study.alongRoute->divergence : std::nullopt;
    if (study.trouble.empty())
        return divergence && !measured.departure ? Findings{ofUnseenDivergence(measured, *divergence)}
                                                 : Findings();
    Findings findings = withoutSums(measured);
    const ParsedScene& scene = measured.scene();
    // The route may crawl, but it has sums.
    if (!findings.front().remedy && study.reference && !scene.problem.catalogued && !scene.contour.isRoute)
        findings.front().remedy = backToDefault(scene).back();
    if (divergence && scene.contour.isRoute) {
        Finding& first = findings.front();
        const Wide place = measured.integral().legs().at(divergence->leg).tAt.at(divergence->u);
        const bool atPole = findings.size() > 1;
        const bool samePlace =
            atPole ? std::abs(place.toComplex() - *first.t) < 1e-6 : std::isinf(divergence->u);
        first.detail =
            std::string(trimmed(first.detail + (samePlace ? " " : " That is not the only fault. ") +
                                evidenceProse(*divergence, measured.integral())));
    }
    if (measured.alongContour && measured.alongContour->value)
        return {ofSumOnly(findings.front(), findings.size() > 1)};
    return findings;
}

} // namespace trapeze
