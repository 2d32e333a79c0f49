#pragma once

// What the views draw of a study besides its plot data, worked out here so that they only have to draw it.

#include "core/diagnosis/convergence.h"
#include "core/study/study.h"

namespace trapeze {

/// The function whose landscape fills the variable's plane.
const Term& picturedFunction(const Study& study);

/// A stretch of a fitted contour along which only a part of f is summed, as when sin t is split in two.
struct PartialLeg {
    Polyline line;
    Term f;
};

std::vector<PartialLeg> partialLegsOf(const Study& study);

/// The terms g(u) of the main leg, as a function of complex u.
struct TermsPlane {
    Term g;
    double level = 0;  ///< the log₂|g| that gets the middle lightness
    Region fit;        ///< holds the terms that matter, and the strip beside them
    Interval range;    ///< of u on this leg
    double origin = 0; ///< where u = 0 of this leg lies among the u of all legs
};

TermsPlane termsPlaneOf(const Study& study);

/// The errors that `law` gives at the steps of `curve`, as far as the law was fitted to them.
std::vector<ErrorSample> errorsByLaw(const Convergence& law, const ErrorCurve& curve);

/// "h²" or "exp(−6.3/h)".
std::string lawFormula(const Convergence& law);

/// "|f| = 2.5,  arg f = 0.31", where `name` is "f". Empty if the function has no finite value there.
std::string sizeAndPhaseProse(const Program& function, const std::string& name, Complex place);

} // namespace trapeze
