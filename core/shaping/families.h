#pragma once

#include "core/shaping/outline.h"

namespace trapeze {

/// Analytic contours with the same ends, as a formula with numbered gaps.
struct ContourFamily {
    std::string pattern; ///< such as "{0} u + {1} sinh u"
    std::string range;
    std::vector<std::vector<double>> guesses;
    std::vector<double> steps; ///< a sizeable change of each number

    /// The numbers are rounded, and terms with a factor of zero left out, to keep the formula readable.
    Contour member(const std::vector<double>& numbers) const;
};

/// The families that suit the ends of the integral's contour, with guesses close to that contour.
std::vector<ContourFamily> familiesAround(const Integral& integral);

} // namespace trapeze
