#include "core/plane/relief.h"

#include <algorithm>
#include <array>
#include <utility>

namespace trapeze {
namespace {

using Ground = Terrain::Ground;

constexpr double degree = pi / 180;

Ground operator*(const Ground& a, float factor) {
    return {a.red * factor, a.green * factor, a.blue * factor, a.height * factor};
}

Ground operator+(const Ground& a, const Ground& b) {
    return {a.red + b.red, a.green + b.green, a.blue + b.blue, a.height + b.height};
}

Ground between(const Ground& a, const Ground& b, float share) {
    return a * (1 - share) + b * share;
}

Ground unpacked(std::uint32_t colour) {
    return {static_cast<float>(colour >> 16U & 0xFFU), static_cast<float>(colour >> 8U & 0xFFU),
            static_cast<float>(colour & 0xFFU)};
}

std::uint32_t packed(const Ground& colour) {
    const auto byte = [](float value) {
        return static_cast<std::uint32_t>(static_cast<int>(std::min(value, 255.0F)));
    };
    return 0xFF000000U | byte(colour.red) << 16U | byte(colour.green) << 8U | byte(colour.blue);
}

/// Paints one column from the bottom up. A pixel takes the mean of what covers it, which smooths the skyline.
class ColumnBrush {
public:
    ColumnBrush(std::uint32_t* top, std::size_t stride, std::size_t rows)
        : top_(top), stride_(stride), row_(static_cast<std::ptrdiff_t>(rows) - 1),
          skyline_(static_cast<float>(rows)) {}

    /// Does nothing unless y is above all that has been painted.
    void upTo(float y, const Ground& colour) {
        for (y = std::max(y, 0.0F); y < skyline_;) {
            const auto edge = static_cast<float>(row_);
            const float reached = std::max(y, edge);
            pixel_ = pixel_ + colour * (skyline_ - reached);
            skyline_ = reached;
            if (reached == edge)
                top_[static_cast<std::size_t>(row_--) * stride_] =
                    packed(std::exchange(pixel_, {0.5F, 0.5F, 0.5F}));
        }
    }

private:
    std::uint32_t* top_;
    std::size_t stride_;
    std::ptrdiff_t row_;
    float skyline_;
    Ground pixel_;
};

} // namespace

Terrain::Terrain(const Region& region, std::size_t width, std::span<const std::uint32_t> colours,
                 std::span<const float> heights)
    : region_(region), corner_(std::polar(0.5, std::atan2(region.height(), region.width()))), width_(width),
      depth_(heights.size() / width),
      columnsPerLength_(static_cast<float>(static_cast<double>(width_) / (2 * corner_.real()))),
      rowsPerLength_(static_cast<float>(static_cast<double>(depth_) / (2 * corner_.imag()))) {
    // Lambert's law, for a light high up at the front left. Level ground keeps nearly its own colour.
    constexpr std::array<float, 3> light = {-0.45F, -0.35F, 0.82F};
    constexpr float ambient = 0.56F;
    constexpr float direct = 0.54F;
    cells_.reserve(heights.size());
    for (std::size_t row = 0; row < depth_; ++row) {
        const float* line = &heights[row * width];
        const float* behind = row > 0 ? line - width : line;
        const float* before = row + 1 < depth_ ? line + width : line;
        for (std::size_t x = 0; x < width; ++x) {
            const float rightwards = (line[std::min(x + 1, width - 1)] - line[x > 0 ? x - 1 : 0]) *
                                     (highest * columnsPerLength_ / 2);
            const float backwards = (behind[x] - before[x]) * (highest * rowsPerLength_ / 2);
            const float facing = (light[2] - light[0] * rightwards - light[1] * backwards) /
                                 std::sqrt(1 + rightwards * rightwards + backwards * backwards);
            cells_.push_back(unpacked(colours[row * width + x]) *
                             (ambient + direct * std::max(facing, 0.0F)));
            cells_.back().height = highest * line[x];
        }
    }
}

Ground Terrain::at(float x, float y) const {
    const auto lastColumn = static_cast<float>(static_cast<int>(width_) - 1);
    const auto lastRow = static_cast<float>(static_cast<int>(depth_) - 1);
    const float column = std::min(lastColumn, std::max(0.0F, lastColumn / 2 + x * columnsPerLength_));
    const float row = std::min(lastRow, std::max(0.0F, lastRow / 2 - y * rowsPerLength_));
    const int left = static_cast<int>(column);
    const int behind = static_cast<int>(row);
    const Ground* cell = &cells_[static_cast<std::size_t>(behind) * width_ + static_cast<std::size_t>(left)];
    const std::size_t across = column < lastColumn ? 1 : 0;
    const std::size_t down = row < lastRow ? width_ : 0;
    const float share = column - static_cast<float>(left);
    return between(between(cell[0], cell[across], share), between(cell[down], cell[down + across], share),
                   row - static_cast<float>(behind));
}

Complex Terrain::placeOf(Complex t) const {
    return (t - Complex(region_.left, region_.bottom)) / std::hypot(region_.width(), region_.height()) -
           corner_;
}

Complex Terrain::pointAt(Complex place) const {
    return (place + corner_) * std::hypot(region_.width(), region_.height()) +
           Complex(region_.left, region_.bottom);
}

struct Relief::Section {
    Complex middle; ///< level with the centre
    Complex away;
    double front = -1;
    double back = 1;

    Complex at(double distance) const { return middle + distance * away; }
};

Relief::Relief(const Terrain& terrain, Viewpoint viewpoint, double width, double height)
    : terrain_(terrain), right_(std::polar(1.0, viewpoint.turn * degree)),
      sine_(std::sin(viewpoint.tilt * degree)), cosine_(std::cos(viewpoint.tilt * degree)),
      // It fits however it is turned, so that it keeps its size.
      scale_(std::min(width, height / (sine_ + 2 * Terrain::highest * cosine_))),
      centre_(width / 2, height / 2) {}

Complex Relief::project(Complex place, double height) const {
    const Complex seen = place * std::conj(right_);
    return centre_ + scale_ * Complex(seen.real(), -seen.imag() * sine_ - height * cosine_);
}

Complex Relief::onSurface(Complex t) const {
    const Complex place = terrain_.placeOf(t);
    return project(place,
                   terrain_.at(static_cast<float>(place.real()), static_cast<float>(place.imag())).height);
}

Complex Relief::onFloor(Complex t) const {
    return project(terrain_.placeOf(t), -Terrain::highest);
}

Relief::Section Relief::sectionAt(double x) const {
    Section section{right_ * (x - centre_.real()) / scale_, right_ * Complex(0, 1)};
    const auto keepWithin = [&section](double middle, double step, double half) {
        constexpr double leastStep = 1e-9; // along an edge
        step = std::abs(step) < leastStep ? leastStep : step;
        section.front = std::max(section.front, -middle / step - half / std::abs(step));
        section.back = std::min(section.back, -middle / step + half / std::abs(step));
    };
    keepWithin(section.middle.real(), section.away.real(), terrain_.corner().real());
    keepWithin(section.middle.imag(), section.away.imag(), terrain_.corner().imag());
    return section;
}

// Each column of the picture is a vertical cut through the terrain. Going from front to back, ground shows
// where it rises above all before it: the floating horizon method.
void Relief::paint(std::span<std::uint32_t> pixels, std::size_t width, std::uint32_t background) const {
    constexpr float wallShare = 0.3F; // of the ground's colour in the wall below an edge
    constexpr Ground wall = {120, 124, 132};
    const std::size_t rows = pixels.size() / width;
    const double pixelSize = 2 * centre_.real() / static_cast<double>(width);
    const double rowsPerUnit = static_cast<double>(rows) / (2 * centre_.imag());
    const auto rise = static_cast<float>(scale_ * cosine_ * rowsPerUnit);
    // A pixel on level ground, but short enough to meet a ridge when the view is from low down.
    const double stride = std::min(pixelSize / (scale_ * sine_), 2 * pixelSize / scale_);
    for (std::size_t x = 0; x < width; ++x) {
        ColumnBrush brush(&pixels[x], width, rows);
        const Section section = sectionAt((static_cast<double>(x) + 0.5) * pixelSize);
        if (section.front < section.back) {
            const int steps = static_cast<int>((section.back - section.front) / stride) + 1;
            const Complex front = section.at(section.front);
            const Complex step = (section.at(section.back) - front) / static_cast<double>(steps);
            const auto level = static_cast<float>(project(front, 0).imag() * rowsPerUnit);
            const auto recession = static_cast<float>(project(front + step, 0).imag() * rowsPerUnit) - level;
            const std::complex<float> origin(front);
            const std::complex<float> pace(step);
            brush.upTo(level + rise * Terrain::highest, unpacked(background));
            for (int k = 0; k <= steps; ++k) {
                const auto done = static_cast<float>(k);
                const Ground ground =
                    terrain_.at(origin.real() + done * pace.real(), origin.imag() + done * pace.imag());
                brush.upTo(level + done * recession - rise * ground.height,
                           k == 0 ? between(wall, ground, wallShare) : ground);
            }
        }
        brush.upTo(0, unpacked(background));
    }
}

std::optional<Complex> Relief::pointAt(Complex position) const {
    const Section section = sectionAt(position.real());
    const int steps = static_cast<int>(std::max(section.back - section.front, 0.0) / terrain_.cellSize());
    for (int k = 0; k < steps; ++k) {
        const Complex t = terrain_.pointAt(section.at(section.front + k * terrain_.cellSize()));
        if (onSurface(t).imag() <= position.imag())
            return k > 0 ? std::optional(t) : std::nullopt;
    }
    return std::nullopt;
}

bool Relief::isHidden(Complex t) const {
    constexpr double stride = 0.008;    // a ridge is wider than this
    constexpr double allowance = 0.004; // a line lies on the ground, and not in it
    const Complex position = onSurface(t);
    const Section section = sectionAt(position.real());
    const double distance = ((terrain_.placeOf(t) - section.middle) / section.away).real();
    // Nothing further off is high enough.
    const double reach = std::min(distance - section.front, 2 * Terrain::highest * cosine_ / sine_);
    for (int k = 1; k * stride < reach; ++k) {
        const Complex place = section.at(distance - k * stride);
        const double height =
            terrain_.at(static_cast<float>(place.real()), static_cast<float>(place.imag())).height;
        if (project(place, height).imag() < position.imag() - allowance * scale_)
            return true;
    }
    return false;
}

} // namespace trapeze
