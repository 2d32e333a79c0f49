#pragma once

// Which end corrections matter: what the checks for kinks, ends and cuts share.

#include "core/diagnosis/measurements.h"

namespace trapeze {

/// The end correction of one kind that does most harm. It speaks for the others.
struct EndFault {
    const EndCorrection& correction;

    std::ptrdiff_t others = 0;

    Finding finding; ///< placed, and with its harm, but without words

    /// How the error falls where g is singular.
    std::string singularBehaviour() const;
    /// "so the error falls only as h². Euler–Maclaurin predicts …"
    std::string consequence(const Measurements& measured) const;
    /// " There are 2 more such places.", or nothing.
    std::string morePlaces() const;
};

/// In radians: a smaller turn cannot be seen, and may be rounding.
inline constexpr double visibleTurn = 0.01;

/// The power of h that the worst of the corrections that matter leads one to expect.
double expectedOrder(const Measurements& measured);

/// `code` is Kink, Endpoint or CrossedSingularity. A visible corner counts even if it does no harm.
std::optional<EndFault> worstEndFault(const Measurements& measured, Finding::Code code);

} // namespace trapeze
