// endpoint: the sum stops abruptly or at a singularity, or the contour ends in the wrong place.

#include "core/diagnosis/checks.h"
#include "core/diagnosis/departure_finding.h"
#include "core/diagnosis/end_faults.h"
#include "core/diagnosis/remedies.h"
#include "core/precise/wording.h"

namespace trapeze {

Findings checkEndpoint(const Measurements& measured) {
    if (measured.departure && measured.departure->concernsAnEnd())
        return {findingOfDeparture(measured, Finding::Code::Endpoint)};
    const std::optional<EndFault> fault = worstEndFault(measured, Finding::Code::Endpoint);
    if (!fault)
        return {};
    const EndCorrection& correction = fault->correction;
    const OneSidedSeries& first = correction.sides.front();
    const std::string other = correction.kind == EndCorrection::Kind::Ends
                                  ? " and " + pointProse(first.leg->tAt.at(first.u).toComplex())
                                  : "";
    Finding finding = fault->finding;
    finding.headline =
        (correction.isSingular() ? "The terms are singular at the end " : "The sum stops abruptly at ") +
        measured.integral().placeProse(correction.t) + other + ".";
    finding.detail =
        (correction.isSingular() ? fault->singularBehaviour()
                                 : "The terms neither die away there nor continue evenly or periodically, " +
                                       fault->consequence(measured)) +
        fault->morePlaces();
    finding.remedy = cureAmong(measured, mappedEnds(measured.scene()) + backToDefault(measured.scene()) +
                                             smoothContours(measured));
    if (!finding.remedy) // points that crowd at an end may meet a subtraction that cancels there
        finding.remedy = cureAmong(measured, withCarefulTerms(mappedEnds(measured.scene())));
    return {finding};
}

} // namespace trapeze
