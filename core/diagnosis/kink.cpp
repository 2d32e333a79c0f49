// kink: g or one of its derivatives jumps, at a corner or at a breakpoint.

#include "core/diagnosis/checks.h"
#include "core/diagnosis/end_faults.h"
#include "core/diagnosis/remedies.h"

namespace trapeze {
namespace {

std::string kinkHeadline(const Integral& integral, const EndCorrection& correction) {
    const std::string place = " at " + integral.placeProse(correction.t) + ".";
    if (correction.turn() > visibleTurn)
        return "The contour turns " + prose(std::round(correction.turn() * 180 / pi)) + "°" + place;
    if (correction.kind == EndCorrection::Kind::Joint)
        return "Two legs meet with different steps or speeds" + place;
    const std::string owner = correction.cause->inContour ? "The contour's formula" : "The integrand";
    if (correction.cause->cause == Breakpoint::Cause::BranchPoint && correction.isSingular())
        return (correction.cause->inContour ? "The contour runs through a branch point"
                                            : "The integrand is singular inside the range,") +
               place;
    const int order = correction.order().value_or(0);
    return owner +
           (order == 1  ? " jumps"
            : order > 2 ? " has a kink in a higher derivative"
                        : " has a kink") +
           place;
}

/// Changes of variable that come to a standstill at the breakpoint, which hides it from the mesh.
Remedies standstills(const Measurements& measured, const EndCorrection& correction) {
    if (!correction.cause)
        return {};
    return variations(
        measured.scene(), "Crowd the points at the kink", [&](const Curve& curve) -> std::vector<Curve> {
            using symbols::u;
            const Expr at = numeral(correction.cause->u, digitsOfDouble - 1);
            const Expr halt = exp(-numeral(1) / pow(u, numeral(2)));
            if (curve.hasLowerEnd() != curve.hasUpperEnd())
                return {};
            if (!curve.hasLowerEnd())
                return {curve.substituted(at + u * halt), curve.substituted(at + sinh(u) * halt)};
            // Each side gets its own scale, and the standstill hides that jump as well.
            const Expr side = Expr::call("sign", u);
            const Expr scale =
                ((curve.upper - at) * (numeral(1) + side) + (at - curve.lower) * (numeral(1) - side)) /
                numeral(2);
            return {curve.substituted(at + scale * tanh(sinh(u) * halt))};
        });
}

} // namespace

Findings checkKink(const Measurements& measured) {
    const std::optional<EndFault> fault = worstEndFault(measured, Finding::Code::Kink);
    if (!fault)
        return {};
    Finding finding = fault->finding;
    finding.headline = kinkHeadline(measured.integral(), fault->correction);
    if (fault->correction.cause && !fault->correction.cause->inContour)
        finding.detailCode = Finding::Code::InteriorSingularity;
    finding.detail =
        (!finding.problem ? "It does no harm here: the end corrections of its two sides vanish or cancel."
         : fault->correction.isSingular()
             ? fault->singularBehaviour()
             : "The end corrections of its two sides do not cancel, " + fault->consequence(measured)) +
        fault->morePlaces();
    if (finding.problem)
        finding.remedy =
            cureAmong(measured, roundings(measured.scene()) + backToDefault(measured.scene()) +
                                    smoothContours(measured) + standstills(measured, fault->correction));
    return {finding};
}

} // namespace trapeze
