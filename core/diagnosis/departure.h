#pragma once

#include "core/diagnosis/diagnosis.h"
#include "core/shaping/outline.h"

namespace trapeze {

/// How a contour fails to stand for the problem's route.
struct Departure {
    enum class Reason {
        StartsElsewhere,
        EndsElsewhere,
        DoesNotClose,
        Reversed,
        CrossedCut,
        PassedSingularity,
        OutsideDomain,
        NotAnalytic,
        OtherValley,
        Unknown,
        RouteHasNoSum
    };
    Reason reason = Reason::Unknown;
    std::optional<Complex> at;
    ContourEnd strayEnd; ///< if an end is the reason
    ContourEnd properEnd;
    std::string explanation;   ///< the singularity's noun, or why the route has no sum
    std::optional<Ball> limit; ///< of the contour's sums, where both it and the answer are known

    bool concernsAnEnd() const { return reason <= Reason::DoesNotClose; }
};

/// Nothing if the sums converge to the answer, or nothing shows that they do not. `curve` is the long one.
std::optional<Departure> findDeparture(const Study& study, const ErrorCurve& curve,
                                       const Evaluation* alongContour, const Effort& effort);

} // namespace trapeze
