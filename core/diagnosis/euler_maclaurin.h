#pragma once

#include "core/quadrature/integral.h"

// The end corrections of Euler and Maclaurin's formula. One arises wherever g may stop being analytic: at an
// end, a corner or a breakpoint. It follows from the derivatives of g on the two sides.

#include <array>

namespace trapeze {

/// g just to one side of a point.
struct OneSidedSeries {
    static constexpr std::size_t orders = 8;

    const Leg* leg = nullptr;
    double u = 0;
    int side = 1;                              ///< +1 if the series lies above u
    std::array<Complex, orders> derivatives{}; ///< in units of 2^exponent, from the 0th on
    std::array<double, orders> uncertainties{};
    double exponent = 0;
    bool singular = false; ///< g has no power series here
    double power = 0;      ///< |g| ~ |u − u₀|^power
    Complex tangent;       ///< t′
};

struct EndCorrection {
    enum class Kind {
        End,
        Ends,  ///< both ends of a finite range, where g may continue periodically
        Joint, ///< between two legs, or where a loop closes
        Breakpoint
    };

    Kind kind;
    std::vector<OneSidedSeries> sides;
    Complex t;
    std::optional<Breakpoint> cause;

    bool isSingular() const;
    /// The angle through which the contour turns, in radians.
    double turn() const;
    /// The power of h with which the error falls, if any derivative up to the seventh betrays one.
    std::optional<int> order() const;
    /// The predicted sum − integral, before the integral's scale. Zero where g is singular.
    Wide predictedError(double invH) const;
    /// The same without the luck of where the mesh falls.
    Wide errorBound(double invH) const;
};

/// The corrections among terms that are not negligible. They point into `integral`.
std::vector<EndCorrection> findEndCorrections(const Integral& integral);

} // namespace trapeze
