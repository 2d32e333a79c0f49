#include "core/diagnosis/remedies.h"
#include "core/precise/decimal.h"

#include <algorithm>

namespace trapeze {
namespace {

using Code = Finding::Code;

constexpr double visibleTurn = 0.01; ///< radians

const OneSidedSeries& worstSide(const EndCorrection& correction) {
    return *std::min_element(correction.sides.begin(), correction.sides.end(),
                             [](const OneSidedSeries& a, const OneSidedSeries& b) {
                                 return std::pair(!a.singular, a.power) < std::pair(!b.singular, b.power);
                             });
}

std::string powerOfH(const EndCorrection& correction) {
    const std::optional<int> order = correction.order();
    return order ? powerProse("h", *order) : "a power of h";
}

std::string singularBehaviour(const EndCorrection& correction) {
    const double power = worstSide(correction).power;
    if (!(std::abs(power - std::round(power)) >
          0.07)) // a logarithm, or a root that is added to something smooth
        return "g has no power series there, so the error falls only as a power of h.";
    return "g behaves like the power " + prose(power, 2) + " of the distance, so the error falls only as h^" +
           prose(power + 1, 2) + ".";
}

std::string predictionSentence(const Measurements& measured, const EndCorrection& correction) {
    const double error = measured.relative(correction.predictedError(measured.study.current.invH));
    return error > 0 && error < 1 ? " Euler–Maclaurin predicts " + prose(error, 2) +
                                        " at 1/h = " + prose(measured.study.current.invH) + "."
                                  : "";
}

std::string kinkHeadline(const EndCorrection& correction) {
    const std::string place = " at t = " + pointProse(correction.t) + ".";
    if (correction.turn() > visibleTurn)
        return "The contour turns " + prose(std::round(correction.turn() * 180 / pi)) + "°" + place;
    if (correction.kind == EndCorrection::Kind::Joint)
        return "Two legs meet with different steps or speeds" + place;
    const std::string owner = correction.cause->inContour ? "The contour's formula" : "The integrand";
    if (correction.cause->cause == Breakpoint::Cause::BranchPoint && correction.isSingular())
        return "The contour runs through a branch point" + place;
    const int order = correction.order().value_or(0);
    return owner +
           (order == 1  ? " jumps"
            : order > 2 ? " has a kink in a higher derivative"
                        : " has a kink") +
           place;
}

Finding findingFor(const Measurements& measured, const EndCorrection& correction, bool problem) {
    const OneSidedSeries& series = correction.sides.back();
    Finding finding{
        .code = Code::Kink, .problem = problem, .t = correction.t, .u = series.u + series.leg->piece.origin};
    finding.harm = problem
                       ? std::min(measured.currentError(),
                                  correction.order()
                                      ? measured.relative(correction.errorBound(measured.study.current.invH))
                                      : infinity)
                       : 0;
    if (correction.kind == EndCorrection::Kind::End || correction.kind == EndCorrection::Kind::Ends) {
        finding.code = Code::Endpoint;
        const std::string other =
            correction.kind == EndCorrection::Kind::Ends
                ? " and " +
                      pointProse(correction.sides.front().leg->tAt.at(correction.sides.front().u).toComplex())
                : "";
        finding.headline = (correction.isSingular() ? "The terms are singular at the end t = "
                                                    : "The sum stops abruptly at t = ") +
                           pointProse(correction.t) + other + ".";
        finding.detail = correction.isSingular()
                             ? singularBehaviour(correction)
                             : "There g neither dies away nor continues evenly or "
                               "periodically, so the error falls only as " +
                                   powerOfH(correction) + "." + predictionSentence(measured, correction);
    } else if (correction.cause && correction.cause->cause == Breakpoint::Cause::Cut &&
               !correction.cause->inContour) {
        finding.code = Code::CrossedSingularity;
        finding.harm = infinity;
        finding.headline = "The contour crosses a cut at t = " + pointProse(correction.t) + ".";
        finding.detail =
            "The integrand jumps to another branch there, so the value is wrong however small h becomes.";
    } else {
        finding.headline = kinkHeadline(correction);
        finding.detail =
            !problem ? "It does no harm here: the end corrections of its two sides vanish or cancel."
            : correction.isSingular()
                ? singularBehaviour(correction)
                : "The end corrections of its two sides do not cancel, so the error falls only as " +
                      powerOfH(correction) + "." + predictionSentence(measured, correction);
    }
    return finding;
}

/// Changes of variable that come to a standstill at the break, which hides it from the mesh.
Remedies standstills(const Measurements& measured, const EndCorrection& correction) {
    const Interval range = correction.sides.front().leg->range;
    if (!correction.cause)
        return {};
    const std::string at = correction.cause->u == 0 ? "" : formulaText(correction.cause->u, 16) + " + ";
    const std::string label = "Crowd the points at the kink";
    if (range.from == -infinity && range.to == infinity)
        return substitutions(measured.scene(), label, {at + "u exp(-1/u^2)", at + "sinh(u) exp(-1/u^2)"});
    // Each side of the break gets its own scale, which the standstill hides as well.
    const auto scaleOf = [&](double end) { return formulaText(std::abs(end - correction.cause->u), 17); };
    if (!std::isfinite(range.length()))
        return {};
    const std::string sides =
        "(" + scaleOf(range.to) + " (1 + sign u) + " + scaleOf(range.from) + " (1 - sign u))/2";
    return substitutions(measured.scene(), label, {at + sides + " * tanh(sinh(u) exp(-1/u^2))"});
}

std::optional<Remedy> remedyFor(const Measurements& measured, const EndCorrection& correction, Code code) {
    const Scene& scene = measured.scene();
    if (code == Code::Endpoint)
        return cureAmong(measured, doubleExponential(measured) + defaultContour(scene) +
                                       smoothContours(measured, "Use a smooth contour with the same ends"));
    if (code == Code::Kink)
        return cureAmong(measured, roundings(scene) + defaultContour(scene) +
                                       smoothContours(measured, "Use a smooth contour with the same ends") +
                                       standstills(measured, correction));
    // A typed integral has no other value to return to.
    return scene.integral.empty() ? std::nullopt
                                  : cureAmong(measured, defaultContour(scene) + otherConstants(scene));
}

} // namespace

Findings checkEndCorrections(const Measurements& measured) {
    // A correction matters if it is still above the floor shortly before the error reaches that floor, or for
    // good.
    const std::optional<ErrorSample> reached = measured.curve.reachingFloor();
    const double telling = reached                          ? reached->invH / 1.6
                           : measured.curve.samples.empty() ? 64
                                                            : measured.curve.samples.back().invH / 8;
    const double visible = std::max(10 * measured.curve.floor, 1e-14);
    const auto costsAccuracy = [&](const EndCorrection& correction) {
        return measured.relative(correction.errorBound(telling)) > visible;
    };
    // What the derivatives cannot tell, the measured curve must.
    const bool crawls = looksAlgebraic(measured.curve) || (!reached && measured.curve.samples.empty());
    const bool unexplained =
        crawls && std::none_of(measured.corrections.begin(), measured.corrections.end(),
                               [&](const EndCorrection& correction) {
                                   return costsAccuracy(correction) || correction.isSingular();
                               });

    std::vector<std::pair<Finding, const EndCorrection*>> found;
    for (const EndCorrection& correction : measured.corrections) {
        const bool problem = costsAccuracy(correction) || (correction.isSingular() && (crawls || !reached)) ||
                             (unexplained && correction.cause);
        const bool visibleCorner = correction.sides.size() == 2 && correction.turn() > visibleTurn;
        if (problem || visibleCorner)
            found.emplace_back(findingFor(measured, correction, problem), &correction);
    }
    std::stable_sort(found.begin(), found.end(), [](const auto& a, const auto& b) {
        return std::pair(a.first.problem, a.first.harm) > std::pair(b.first.problem, b.first.harm);
    });

    // The worst of each kind speaks for the others.
    Findings findings;
    for (auto& [finding, correction] : found) {
        const auto sameKind = [&finding = finding](const Finding& other) {
            return other.code == finding.code;
        };
        if (std::any_of(findings.begin(), findings.end(), sameKind))
            continue;
        const auto others = std::count_if(found.begin(), found.end(),
                                          [&](const auto& other) { return sameKind(other.first); }) -
                            1;
        if (others > 0)
            finding.detail += others == 1 ? " There is one more such place."
                                          : " There are " + std::to_string(others) + " more such places.";
        if (finding.problem)
            finding.remedy = remedyFor(measured, *correction, finding.code);
        findings.push_back(finding);
    }
    return findings;
}

} // namespace trapeze
