#pragma once

#include "core/number/region.h"
#include "core/plane/viewpoint.h"

#include <cstdint>
#include <optional>
#include <span>

namespace trapeze {

/// A landscape as a surface, with the light already on it.
class Terrain {
public:
    Terrain() = default;
    /// From what paintLandscape() has made of `region`, in rows of `width`.
    Terrain(const Region& region, std::size_t width, std::span<const std::uint32_t> colours,
            std::span<const float> heights);

    /// Colours run from 0 to 255. Lengths are in diagonals of the region.
    struct Ground {
        float red = 0;
        float green = 0;
        float blue = 0;
        float height = 0;
    };

    static constexpr float highest = 0.17F; ///< above and below the level; steep enough to show a saddle

    const Region& region() const { return region_; }
    bool isEmpty() const { return cells_.empty(); }
    /// Half the width and half the depth.
    Complex corner() const { return corner_; }
    double cellSize() const { return 1 / static_cast<double>(std::max(columnsPerLength_, rowsPerLength_)); }

    /// Places are reckoned from the centre.
    Ground at(float x, float y) const;
    Complex placeOf(Complex t) const;
    Complex pointAt(Complex place) const;

private:
    Region region_;
    Complex corner_;
    std::size_t width_ = 0;
    std::size_t depth_ = 0;
    float columnsPerLength_ = 1;
    float rowsPerLength_ = 1;
    std::vector<Ground> cells_;
};

/// A terrain in parallel projection, filling a picture of some size. Positions in that are x + iy, with y
/// downwards.
class Relief {
public:
    /// `terrain` must outlive it.
    Relief(const Terrain& terrain, Viewpoint viewpoint, double width, double height);

    /// Fills rows of `width` pixels (0xFFRRGGBB), which may be coarser or finer than the picture's own.
    void paint(std::span<std::uint32_t> pixels, std::size_t width, std::uint32_t background) const;

    Complex onSurface(Complex t) const;
    Complex onFloor(Complex t) const;
    bool isHidden(Complex t) const;
    /// The point of the plane that is seen at a position.
    std::optional<Complex> pointAt(Complex position) const;

private:
    /// The ground under one column of the picture, from front to back.
    struct Section;

    Section sectionAt(double x) const;
    Complex project(Complex place, double height) const;

    const Terrain& terrain_;
    Complex right_; ///< the direction on the ground that runs to the right in the picture
    double sine_;   ///< of the tilt
    double cosine_;
    double scale_ = 1;
    Complex centre_;
};

} // namespace trapeze
