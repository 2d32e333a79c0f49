// crossed-singularity: the contour crosses a cut, or has passed something that the route does not.

#include "core/diagnosis/checks.h"
#include "core/diagnosis/departure_finding.h"
#include "core/diagnosis/end_faults.h"
#include "core/diagnosis/remedies.h"
#include "core/plane/guard.h"

namespace trapeze {
namespace {

/// A contour that is posed is what it is, but its author may have meant the integral along the real axis.
std::optional<Singularity> passedOnLeavingTheAxis(const Measurements& measured) {
    constexpr double leastSpan = 1e-6; // a loop has no stretch of the axis to compare with
    const Outline outline = outlineOf(measured.integral());
    const auto onRealAxis = [](const ContourEnd& end) {
        return end.direction ? end.direction->imag() == 0 : end.point.imag() == 0;
    };
    const Polyline& line = measured.study.trace.line;
    if (!onRealAxis(outline.start) || !onRealAxis(outline.end) || line.empty() ||
        std::abs(line.front().real() - line.back().real()) < leastSpan ||
        (outline.start.direction && outline.start.direction == outline.end.direction))
        return std::nullopt;
    const auto limitAt = [](const ContourEnd& end) {
        return end.direction ? std::nullopt : std::optional<Term>(end.point.real());
    };
    const bool leftwards = line.back().real() < line.front().real();
    const Piece axis{Term::variable(), limitAt(leftwards ? outline.end : outline.start),
                     limitAt(leftwards ? outline.start : outline.end), 0, leftwards};
    const Passage passage =
        guard(measured.integrand(), {&axis, 1}, measured.scene().contour.geometry.pieces, measured.effort);
    if (passage.kind == Passage::Kind::BranchPoint)
        return Singularity{*passage.at, Singularity::Kind::BranchPoint, 0};
    const bool passed = !passage.poles.empty() && std::abs(passage.poles.front().winding) >= 1;
    return passed ? std::optional(passage.poles.front().singularity) : std::nullopt;
}

Finding noteOn(const Integral& integral, const Singularity& passed) {
    return {.code = Finding::Code::CrossedSingularity,
            .problem = false,
            .headline = "The " + passed.noun() + " at " + integral.placeProse(passed.at) +
                        " lies between the contour and the real axis.",
            .detail = "The value is right for the contour as posed, but it is not that of the integral along "
                      "the real axis.",
            .t = passed.at};
}

} // namespace

Findings checkCrossedSingularity(const Measurements& measured) {
    const std::optional<Departure>& departure = measured.departure;
    const bool departs =
        departure && !departure->concernsAnEnd() && departure->reason != Departure::Reason::RouteHasNoSum;
    const ParsedScene& scene = measured.scene();
    if (const std::optional<EndFault> cut = worstEndFault(measured, Finding::Code::CrossedSingularity)) {
        Finding finding = departs ? findingOfDeparture(measured, cut->finding.code) : cut->finding;
        finding.t = cut->finding.t;
        finding.u = cut->finding.u;
        finding.harm = infinity;
        finding.headline = "The contour crosses a cut at " + measured.integral().placeProse(*finding.t) + ".";
        finding.detail =
            "The integrand jumps to another branch there" +
            (departs ? ". " + finding.detail
                     : ", so the sums crawl, and their limit depends on where the cut is crossed.") +
            cut->morePlaces();
        if (!departs && measured.study.reference)
            finding.remedy = cureAmong(measured, backToDefault(scene) + otherConstants(scene));
        return {finding};
    }
    if (departs)
        return {findingOfDeparture(measured, Finding::Code::CrossedSingularity)};
    const bool posedByContour =
        scene.contour.isRoute && scene.typed.problem.integral.empty() && measured.study.trouble.empty();
    const std::optional<Singularity> passed =
        posedByContour ? passedOnLeavingTheAxis(measured) : std::nullopt;
    return passed ? Findings{noteOn(measured.integral(), *passed)} : Findings();
}

} // namespace trapeze
