#include "core/diagnosis/remedies.h"
#include "core/precise/decimal.h"

#include <algorithm>

namespace trapeze {
namespace {

using Code = Finding::Code;

constexpr double visibleTurn = 0.01; ///< radians

const Flank& worstFlank(const Seam& seam) {
    return *std::min_element(seam.flanks.begin(), seam.flanks.end(), [](const Flank& a, const Flank& b) {
        return std::pair(!a.singular, a.power) < std::pair(!b.singular, b.power);
    });
}

std::string powerOfH(const Seam& seam) {
    const std::optional<int> order = seam.order();
    return order ? powerProse("h", *order) : "a power of h";
}

std::string singularBehaviour(const Seam& seam) {
    const double power = worstFlank(seam).power;
    if (!(std::abs(power - std::round(power)) >
          0.07)) // a logarithm, or a root that is added to something smooth
        return "g has no power series there, so the error falls only as a power of h.";
    return "g behaves like the power " + prose(power, 2) + " of the distance, so the error falls only as h^" +
           prose(power + 1, 2) + ".";
}

std::string predictionSentence(const Examination& exam, const Seam& seam) {
    const double error = exam.relative(seam.predictedError(exam.study.current.invH));
    return error > 0 && error < 1 ? " Euler–Maclaurin predicts " + prose(error, 2) +
                                        " at 1/h = " + prose(exam.study.current.invH) + "."
                                  : "";
}

std::string kinkHeadline(const Seam& seam) {
    const std::string place = " at t = " + pointProse(seam.t) + ".";
    if (seam.turn() > visibleTurn)
        return "The contour turns " + prose(std::round(seam.turn() * 180 / pi)) + "°" + place;
    if (seam.kind == Seam::Kind::Joint)
        return "Two legs meet with different steps or speeds" + place;
    const std::string owner = seam.cause->inContour ? "The contour's formula" : "The integrand";
    if (seam.cause->cause == Break::Cause::BranchPoint && seam.isSingular())
        return "The contour runs through a branch point" + place;
    const int order = seam.order().value_or(0);
    return owner +
           (order == 1  ? " jumps"
            : order > 2 ? " has a kink in a higher derivative"
                        : " has a kink") +
           place;
}

Finding findingFor(const Examination& exam, const Seam& seam, bool problem) {
    const Flank& flank = seam.flanks.back();
    Finding finding{
        .code = Code::Kink, .problem = problem, .t = seam.t, .u = flank.u + flank.leg->piece.origin};
    finding.harm =
        problem ? std::min(exam.currentError(),
                           seam.order() ? exam.relative(seam.errorBound(exam.study.current.invH)) : infinity)
                : 0;
    if (seam.kind == Seam::Kind::End || seam.kind == Seam::Kind::Ends) {
        finding.code = Code::Endpoint;
        const std::string other =
            seam.kind == Seam::Kind::Ends
                ? " and " + pointProse(seam.flanks.front().leg->tAt.at(seam.flanks.front().u).toComplex())
                : "";
        finding.headline = (seam.isSingular() ? "The terms are singular at the end t = "
                                              : "The sum stops abruptly at t = ") +
                           pointProse(seam.t) + other + ".";
        finding.detail = seam.isSingular() ? singularBehaviour(seam)
                                           : "There g neither dies away nor continues evenly or "
                                             "periodically, so the error falls only as " +
                                                 powerOfH(seam) + "." + predictionSentence(exam, seam);
    } else if (seam.cause && seam.cause->cause == Break::Cause::Cut && !seam.cause->inContour) {
        finding.code = Code::CrossedSingularity;
        finding.harm = infinity;
        finding.headline = "The contour crosses a cut at t = " + pointProse(seam.t) + ".";
        finding.detail =
            "The integrand jumps to another branch there, so the value is wrong however small h becomes.";
    } else {
        finding.headline = kinkHeadline(seam);
        finding.detail =
            !problem ? "It does no harm here: the end corrections of its two sides vanish or cancel."
            : seam.isSingular()
                ? singularBehaviour(seam)
                : "The end corrections of its two sides do not cancel, so the error falls only as " +
                      powerOfH(seam) + "." + predictionSentence(exam, seam);
    }
    return finding;
}

/// Changes of variable that come to a standstill at the break, which hides it from the mesh.
Remedies standstills(const Examination& exam, const Seam& seam) {
    const Interval range = seam.flanks.front().leg->range;
    if (!seam.cause)
        return {};
    const std::string at = seam.cause->u == 0 ? "" : formulaText(seam.cause->u, 16) + " + ";
    const std::string label = "Crowd the points at the kink";
    if (range.from == -infinity && range.to == infinity)
        return substitutions(exam.scene(), label, {at + "u exp(-1/u^2)", at + "sinh(u) exp(-1/u^2)"});
    // Each side of the break gets its own scale, which the standstill hides as well.
    const auto scaleOf = [&](double end) { return formulaText(std::abs(end - seam.cause->u), 17); };
    if (!std::isfinite(range.length()))
        return {};
    const std::string sides =
        "(" + scaleOf(range.to) + " (1 + sign u) + " + scaleOf(range.from) + " (1 - sign u))/2";
    return substitutions(exam.scene(), label, {at + sides + " * tanh(sinh(u) exp(-1/u^2))"});
}

std::optional<Remedy> remedyFor(const Examination& exam, const Seam& seam, Code code) {
    const Scene& scene = exam.scene();
    if (code == Code::Endpoint)
        return cureAmong(exam, doubleExponential(exam) + defaultContour(scene) +
                                   smoothContours(exam, "Use a smooth contour with the same ends"));
    if (code == Code::Kink)
        return cureAmong(exam, roundings(scene) + defaultContour(scene) +
                                   smoothContours(exam, "Use a smooth contour with the same ends") +
                                   standstills(exam, seam));
    // A typed integral has no other value to return to.
    return scene.integral.empty() ? std::nullopt
                                  : cureAmong(exam, defaultContour(scene) + otherConstants(scene));
}

} // namespace

Findings checkSeams(const Examination& exam) {
    // A seam matters if it is still above the floor shortly before the error reaches that floor, or for good.
    const std::optional<ErrorSample> reached = exam.curve.reachingFloor();
    const double telling = reached                      ? reached->invH / 1.6
                           : exam.curve.samples.empty() ? 64
                                                        : exam.curve.samples.back().invH / 8;
    const double visible = std::max(10 * exam.curve.floor, 1e-14);
    const auto costsAccuracy = [&](const Seam& seam) {
        return exam.relative(seam.errorBound(telling)) > visible;
    };
    // What the derivatives cannot tell, the measured curve must.
    const bool crawls = looksAlgebraic(exam.curve) || (!reached && exam.curve.samples.empty());
    const bool unexplained =
        crawls && std::none_of(exam.seams.begin(), exam.seams.end(),
                               [&](const Seam& seam) { return costsAccuracy(seam) || seam.isSingular(); });

    std::vector<std::pair<Finding, const Seam*>> found;
    for (const Seam& seam : exam.seams) {
        const bool problem =
            costsAccuracy(seam) || (seam.isSingular() && (crawls || !reached)) || (unexplained && seam.cause);
        const bool visibleCorner = seam.flanks.size() == 2 && seam.turn() > visibleTurn;
        if (problem || visibleCorner)
            found.emplace_back(findingFor(exam, seam, problem), &seam);
    }
    std::stable_sort(found.begin(), found.end(), [](const auto& a, const auto& b) {
        return std::pair(a.first.problem, a.first.harm) > std::pair(b.first.problem, b.first.harm);
    });

    // The worst of each kind speaks for the others.
    Findings findings;
    for (auto& [finding, seam] : found) {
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
            finding.remedy = remedyFor(exam, *seam, finding.code);
        findings.push_back(finding);
    }
    return findings;
}

} // namespace trapeze
