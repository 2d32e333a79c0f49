#pragma once

#include "core/effort.h"
#include "core/number/wide.h"
#include "core/scene/scene.h"

namespace trapeze {

/// How the scene's contour fares over a region of the z-plane or the ν-plane.
struct AccuracyMap {
    Region region;
    std::size_t columns = 0;
    std::size_t rows = 0;
    /// Row by row from the bottom: the correct digits at the scene's h, or the points needed for its
    /// tolerance. Zero where the sum does not exist or never gets there; NaN where no independent reference
    /// could be had.
    std::vector<double> values;

    Complex centreOf(std::size_t index) const;
    /// NaN outside the region.
    double valueAt(Complex point) const;
};

inline std::string mappedParameter(const View& view) {
    return view.mapOfOrder ? "nu" : "z";
}

/// The scene's view says which plane and which measure. Throws Cancelled.
AccuracyMap accuracyMap(const Scene& scene, const Region& region, std::size_t columns, std::size_t rows,
                        const Effort& effort);

/// The scene with z, or ν, moved to that point of the map, rounded to a part of `grain`.
Scene movedTo(Scene scene, Complex point, double grain);

} // namespace trapeze
