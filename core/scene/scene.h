#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/number/region.h"

namespace trapeze {

/// A route through the t-plane. Numbers stay as they were typed, so that `pi/2` is exact at any precision.
struct Contour {
    enum class Kind { Named, Formula, Path };

    Kind kind = Kind::Named;
    std::string text;    ///< a catalogue id (empty for the default), t(u), or vertices between semicolons
    std::string range;   ///< "A, B"; empty for the default
    std::string c;       ///< empty while c follows its default
    double rounding = 0; ///< of a path's corners, from 0 (sharp) to 1

    bool operator==(const Contour&) const = default;
};

/// How a scene is shown. Nothing here changes a value.
struct View {
    std::optional<Region> plane; ///< the user's zoom; fitted if absent
    std::string tab = "terms";
    bool logLog = false;
    bool againstPoints = false;
    bool magnitudeOnly = false;
    bool descentPaths = false;
    bool mapOfOrder = false;  ///< the accuracy map covers the ν-plane, not the z-plane
    bool mapOfPoints = false; ///< and shows the points needed, not the correct digits

    bool operator==(const View&) const = default;
};

/// What is being looked at. A plain value: a stack of them is undo, and one written out is a file.
struct Scene {
    std::string integral;  ///< a catalogue id; empty for the user's own integrand
    std::string integrand; ///< f(t), if `integral` is empty
    Contour contour;
    std::string nu = "0";
    std::string z = "1";
    std::string invH = "8";
    std::vector<double> tableInvH = {1, 2, 4, 8, 16, 32, 64};
    std::optional<double> cutoff; ///< follows `digits` if absent
    int digits = 0;               ///< 0 sums in doubles
    double tolerance = 1e-13;     ///< for comparing and improving contours
    std::vector<Contour> pins;
    View view;
    std::size_t shownSum = 0; ///< which sum the views show, where an automatic contour takes two

    bool operator==(const Scene&) const = default;
};

} // namespace trapeze
