// Checks of where the contour goes: into a valley or not, and on which side of the singularities.

#include "core/diagnosis/remedies.h"
#include "core/precise/decimal.h"
#include "core/reference/finer_sum.h"
#include "core/shaping/outline.h"

#include <algorithm>

namespace trapeze {
namespace {

using Code = Finding::Code;

const Term& integrandOf(const Measurements& measured) {
    return measured.integral().recipe().summands.front().f;
}

/// The nearest place around `end` where f is far smaller than anywhere on the way there.
std::optional<Complex> valleyNear(const Measurements& measured, Complex end) {
    const double reach = std::max(3.5, 0.8 * std::abs(end));
    const std::vector<Complex> places =
        gridOver({end.real() - reach, end.real() + reach, end.imag() - reach, end.imag() + reach}, 48);
    const Program f(integrandOf(measured));
    const std::vector<Wide> values = f(places);
    const double level = std::min(f.at(end).log2Abs(), f.at(measured.study.plot.curve.front().t).log2Abs());
    std::optional<Complex> best;
    double bestMerit = 0;
    for (std::size_t k = 0; k < places.size(); ++k) {
        const double depth = level - values[k].log2Abs();
        const double merit = std::min(depth, 400.0) / (0.3 * reach + std::abs(places[k] - end));
        if (depth > 6 && merit > bestMerit) {
            best = places[k];
            bestMerit = merit;
        }
    }
    return best;
}

/// Tilts and lifts of the contour's infinite ends.
Remedies turnedEnds(const Measurements& measured) {
    const Outline outline = outlineOf(measured.integral());
    const Complex pivot = !outline.start.direction ? outline.start.point
                          : !outline.end.direction ? outline.end.point
                                                   : 0.0;
    const std::string origin = "(" + formulaText(pivot, 17) + ")";
    std::vector<std::string> formulas;
    for (const char* angle : {"+ i pi/4", "- i pi/4", "+ i pi/2", "- i pi/2", "+ i pi/8", "- i pi/8"}) {
        const std::string turn = std::string("exp(") + (angle[0] == '+' ? "" : "-") + (angle + 2) + ")";
        formulas.push_back(pivot == 0.0 ? turn + " t" : origin + " + " + turn + " (t - " + origin + ")");
        formulas.push_back(std::string("t ") + angle + " tanh u");
    }
    formulas.insert(formulas.end(), {"t + i (sqrt(1 + u^2) - 1)", "t - i (sqrt(1 + u^2) - 1)"});
    Remedies remedies = reshapings(measured.scene(), "Turn the end into the valley", formulas);

    // A turned half line usually starts abruptly, so its start is sent to infinity as well.
    for (const Remedy& turned : Remedies(remedies)) {
        if (pivot == 0.0 && measured.integral().legs().front().range.from == 0)
            remedies = remedies + substitutions(turned.scene, turned.label, {"exp(u - exp(-u))"});
    }
    return remedies;
}

Findings poleOnContour(const Measurements& measured, const Leg& leg, Finding finding) {
    const double u = *leg.survey.pole();
    finding.t = leg.tAt.at(u).toComplex();
    finding.u = u + leg.piece.origin;
    Finding cause = finding;
    const bool atEnd = measured.integral().legs().size() == 1 && (u == leg.range.from || u == leg.range.to);
    cause.code = atEnd ? Code::Endpoint : Code::NearSingularity;
    cause.headline = atEnd ? "The singularity at this end is too strong to integrate."
                           : "Its distance from the contour is 0.";
    cause.detail = atEnd ? "" : "A contour must pass to one side of it, and the value may depend on which.";
    if (!measured.scene().integral.empty())
        finding.remedy =
            cureAmong(measured, automaticContour(measured.scene()) + defaultContour(measured.scene()));
    else if (!atEnd)
        finding.remedy = cureAmong(measured, reshapings(measured.scene(), "Pass above the pole",
                                                        {"t + i/2 * sech(u - " + formulaText(u, 3) + ")"}));
    return {finding, cause};
}

/// How often the closed polygon winds round the point.
int winding(const Polyline& loop, Complex point) {
    double angle = 0;
    for (std::size_t k = 0; k < loop.size(); ++k)
        angle += std::arg((loop[(k + 1) % loop.size()] - point) / (loop[k] - point));
    return static_cast<int>(std::lround(angle / (2 * pi)));
}

/// A singularity between the contour and `other`, which has the same ends.
std::optional<Singularity> singularityBetween(const Measurements& measured, const Polyline& other) {
    Polyline loop = measured.study.trace.route;
    loop.insert(loop.end(), other.rbegin(), other.rend());
    const Region near = measured.study.plot.fit;
    const double reach =
        std::max({std::abs(near.left), std::abs(near.right), std::abs(near.bottom), std::abs(near.top)});
    std::optional<Singularity> nearest;
    for (const Region& region : {near, Region{-reach, reach, -reach, reach}}) {
        for (const Singularity& found : findSingularities(integrandOf(measured), region)) {
            const bool inside = winding(loop, found.at + Complex(1e-6, 1e-6)) != 0 &&
                                winding(loop, found.at - Complex(1e-6, 1e-6)) != 0;
            if (inside && (!nearest || std::abs(found.at) < std::abs(nearest->at)))
                nearest = found;
        }
    }
    return nearest;
}

std::string kindOf(const Singularity& singularity) {
    return singularity.kind == Singularity::Kind::Pole ? "pole" : "branch point";
}

/// A typed integral is what it is, but its author may have meant the one along the real axis.
Findings passedPoleOfTypedIntegral(const Measurements& measured) {
    const Outline outline = outlineOf(measured.integral());
    const auto onRealAxis = [](const ContourEnd& end) {
        return end.direction ? end.direction->imag() == 0 : end.point.imag() == 0;
    };
    const Polyline& route = measured.study.trace.route;
    if (!onRealAxis(outline.start) || !onRealAxis(outline.end) || route.empty() ||
        std::abs(route.front().real() - route.back().real()) < 1e-6 ||
        (outline.start.direction && outline.start.direction == outline.end.direction))
        return {};
    const std::optional<Singularity> passed =
        singularityBetween(measured, {route.front().real(), route.back().real()});
    if (!passed)
        return {};
    return {
        {.code = Code::CrossedSingularity,
         .problem = false,
         .headline = "The " + kindOf(*passed) + " at t = " + pointProse(passed->at) +
                     " lies between the contour and the real axis.",
         .detail =
             "The value is right for this contour, but it is not that of the integral along the real axis.",
         .t = passed->at}};
}

} // namespace

Findings checkDivergence(const Measurements& measured) {
    const std::string& trouble = measured.study.trouble;
    const std::size_t sentenceEnd = std::min(trouble.find(". "), trouble.size() - 1) + 1;
    Finding finding{.code = Code::Divergent,
                    .headline = trouble.substr(0, sentenceEnd),
                    .detail = trouble.substr(std::min(sentenceEnd + 1, trouble.size())),
                    .harm = infinity};
    const std::vector<CurvePoint>& curve = measured.study.plot.curve;
    for (const Leg& leg : measured.integral().legs()) {
        if (leg.survey.pole())
            return poleOnContour(measured, leg, finding);
        if (leg.survey.converges() || curve.empty() || finding.t)
            continue;
        // The outermost point of that end that is still well in view.
        const Region& fit = measured.study.plot.fit;
        const double inset = 0.08 * std::min(fit.width(), fit.height());
        const Region inside{fit.left + inset, fit.right - inset, fit.bottom + inset, fit.top - inset};
        std::vector<CurvePoint> inView;
        std::copy_if(curve.begin(), curve.end(), std::back_inserter(inView),
                     [&](const CurvePoint& point) { return contains(inside, point.t); });
        if (inView.empty())
            continue;
        const CurvePoint& end = leg.survey.tail(1) > Tail::Decays ? inView.back() : inView.front();
        finding.t = end.t;
        finding.u = end.u;
        const std::optional<Complex> valley = valleyNear(measured, end.t);
        finding.detail += std::string(finding.detail.empty() ? "" : " ") +
                          (valley ? "The nearest valley lies around t = " + prose(*valley, 2) + "."
                                  : "No valley lies near that end.");
    }
    const Scene& scene = measured.scene();
    finding.remedy = cureAmong(measured, automaticContour(scene) + defaultContour(scene));
    if (!finding.remedy && finding.t)
        finding.remedy = cureAmong(measured, otherConstants(scene), {.fewestPoints = true});
    if (!finding.remedy && finding.t)
        finding.remedy = cureAmong(measured, turnedEnds(measured));
    return {finding};
}

Findings checkLimit(const Measurements& measured) {
    const Scene& scene = measured.scene();
    if (scene.integral.empty())
        return passedPoleOfTypedIntegral(measured);
    const std::optional<Reference>& reference = measured.study.reference;
    if (!reference || measured.curve.reachingFloor())
        return {};
    const std::optional<FinerSum> limit = finerSum(measured.integral(), {true, measured.effort.stop});
    if (!limit)
        return {};
    const Wide truth = measured.integral().recipe().reading == Reading::Reciprocal
                           ? Wide::from(1) / reference->rounded()
                           : reference->rounded();
    if (sizeRatio(limit->sum.total - truth, limit->sum.magnitude) < 100 * limit->uncertainty)
        return {};

    const std::shared_ptr<const Integral> standard = prepare(scene, {});
    const Outline own = outlineOf(measured.integral());
    const Outline proper = outlineOf(*standard);
    const auto strays = [](const ContourEnd& end, const ContourEnd& should) {
        return !end.direction && (should.direction || std::abs(end.point - should.point) > 1e-12);
    };
    Finding finding{.code = Code::CrossedSingularity,
                    .headline = "The contour ends in another valley, or runs the other way.",
                    .detail = "The sums converge to a value that is off by " +
                              prose(reference->errorOf(limit->sum.value), 2) + ", however small h becomes.",
                    .harm = infinity};
    if (!measured.study.plot.curve.empty())
        finding.t = measured.study.plot.curve.back().t;
    const Domain domain = entryOf(scene).domain;
    if (strays(own.start, proper.start) || strays(own.end, proper.end)) {
        finding.code = Code::Endpoint;
        finding.t = (strays(own.start, proper.start) ? own.start : own.end).point;
        finding.headline =
            "The contour has an end at t = " + pointProse(*finding.t) + ", where this integral has none.";
    } else if (const std::optional<Singularity> passed =
                   singularityBetween(measured, routeOf(*standard, 0))) {
        finding.t = passed->at;
        finding.headline =
            "The contour has passed the " + kindOf(*passed) + " at t = " + pointProse(passed->at) + ".";
    } else if (domain.contains != nullptr &&
               !domain.contains(standard->parameter("nu"), standard->parameter("z"))) {
        finding.headline = domain.sentence;
    }
    finding.remedy =
        cureAmong(measured, defaultContour(scene) + automaticContour(scene) + otherConstants(scene));
    return {finding};
}

} // namespace trapeze
