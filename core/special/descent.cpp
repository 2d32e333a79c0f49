#include "core/special/descent.h"

#include <algorithm>
#include <array>
#include <span>
#include <tuple>

namespace trapeze {
namespace {

constexpr std::size_t directions = 12;
/// A longer step could cross a ridge between two valleys, which lie 2π apart.
constexpr double longestStep = 0.75;
constexpr int mostSteps = 1500;

/// The first terms of φ's series about a point, which is all that a step needs.
class Slope {
public:
    Slope(const LocalExponent& saddle, Complex offset) {
        const Complex growth = std::exp(offset);
        right_ = saddle.right * growth;
        left_ = saddle.left * std::conj(growth) / std::norm(growth);
        series_ = {saddle.nu - right_ + left_, -(right_ + left_) / 2.0, (left_ - right_) / 6.0,
                   -(right_ + left_) / 24.0};
    }

    Complex right() const { return right_; }
    Complex left() const { return left_; }

    /// About the longest step over which φ changes by no more than `change`.
    double stepFor(double change) const {
        const auto size = [this](std::size_t k) { return std::sqrt(std::norm(series_[k])); };
        const double rate = size(0) / change;
        return 1 / std::max({1 / longestStep, rate / 2 + std::sqrt(rate * rate / 4 + size(1) / change),
                             std::cbrt(size(2) / change)});
    }

    /// The steps of that length that end lower than their neighbours, lowest first.
    std::vector<Complex> lowestSteps(double length) const {
        static const std::array<Complex, directions> units = [] {
            std::array<Complex, directions> result{};
            for (std::size_t k = 0; k < directions; ++k)
                result.at(k) = std::polar(1.0, 2 * pi * static_cast<double>(k) / directions);
            return result;
        }();
        std::array<double, directions> heights{};
        for (std::size_t k = 0; k < directions; ++k)
            heights[k] = heightAfter(length * units[k]);
        std::vector<Complex> steps;
        for (std::size_t k = 0; k < directions; ++k) {
            const double before = heights[(k + directions - 1) % directions];
            const double after = heights[(k + 1) % directions];
            if (heights[k] < before && heights[k] <= after) { // the vertex of the parabola through the three
                const double shift = (before - after) / (2 * (before - 2 * heights[k] + after));
                steps.push_back(units[k] * std::polar(length, shift * 2 * pi / directions));
            }
        }
        std::sort(steps.begin(), steps.end(),
                  [this](Complex a, Complex b) { return heightAfter(a) < heightAfter(b); });
        return steps;
    }

private:
    double heightAfter(Complex step) const {
        return (step * (series_[0] + step * (series_[1] + step * (series_[2] + step * series_[3])))).real();
    }

    Complex right_;
    Complex left_;
    std::array<Complex, 4> series_;
};

/// The valley that a point deep down lies in, if it is past doubt, with the direction that stays in it.
std::optional<std::pair<Valley, Complex>> valleyAt(const Exponent& exponent, Complex t, const Slope& slope) {
    const double order = std::abs(exponent.nu);
    const double right = std::abs(slope.right());
    const double left = std::abs(slope.left());
    const auto sheet = [](double height) { return static_cast<int>(std::lround(height / (2 * pi))); };
    if (slope.right().real() > 3 * (order + left) && slope.right().real() > 0.7 * right)
        return std::pair(Valley{Valley::Side::Right, sheet(t.imag() + exponent.angle)}, 1.0);
    if (slope.left().real() > 3 * (order + right) && slope.left().real() > 0.7 * left)
        return std::pair(Valley{Valley::Side::Left, sheet(t.imag() - exponent.angle)}, -1.0);
    if (right + left < 0.9 * std::abs(exponent.nu.imag()))
        return std::pair(Valley{}, Complex(0, std::copysign(1, exponent.nu.imag())));
    if (!exponent.twoSided && right < 0.9 * exponent.nu.real())
        return std::pair(Valley{}, -1.0);
    return std::nullopt;
}

std::optional<Descent> follow(const Exponent& exponent, const LocalExponent& saddle, Complex firstStep,
                              double stride, double negligible) {
    Descent descent{.steps = {{0.0, 0, std::abs(firstStep)}}};
    Complex step = firstStep;
    double speed = 0;
    for (int count = 0; count < mostSteps; ++count) {
        const Descent::Step last = descent.steps.back();
        const Complex offset = last.offset + step;
        const double length = std::abs(step);
        // Where terms no longer matter the contour keeps its speed, however long the steps grow.
        speed = descent.reach > 0 ? speed : length;
        descent.steps.push_back({offset, last.u + length / speed, length});

        const double depth = -saddle.rise(offset).real();
        const Slope slope(saddle, offset);
        if (depth > negligible) {
            descent.reach = descent.reach > 0 ? descent.reach : descent.steps.back().u;
            if (const auto valley = valleyAt(exponent, saddle.origin + offset, slope)) {
                std::tie(descent.valley, descent.heading) = *valley;
                return descent;
            }
        }
        // Like a Gaussian's, the fall may steepen with the depth.
        const double change =
            stride * (1.5 + 1.6 * std::sqrt(std::max(depth, 0.0)) + 0.5 * std::max(depth - negligible, 0.0));
        const std::vector<Complex> steps =
            slope.lowestSteps(std::min(slope.stepFor(change), longestStep * std::sqrt(stride)));
        if (steps.empty())
            break;
        step = steps.front();
    }
    return std::nullopt;
}

/// Douglas and Peucker's simplification, in which a step may stray by a part of its own size.
void keepCorners(std::span<const Descent::Step> steps, std::vector<Descent::Step>& kept) {
    const Descent::Step& first = steps.front();
    const Descent::Step& last = steps.back();
    const auto stray = [&](const Descent::Step& step) {
        return std::norm(first.offset +
                         (last.offset - first.offset) * ((step.u - first.u) / (last.u - first.u)) -
                         step.offset) /
               (step.size * step.size);
    };
    const auto worst = std::max_element(steps.begin(), steps.end(),
                                        [&](const auto& a, const auto& b) { return stray(a) < stray(b); });
    if (stray(*worst) < 0.3 * 0.3) {
        kept.push_back(last);
        return;
    }
    keepCorners({steps.begin(), worst + 1}, kept);
    keepCorners({worst, steps.end()}, kept);
}

/// Adds the bends of one half, and returns its first velocity, both as seen going downhill.
Complex addBends(const Descent& descent, int side, std::vector<SmoothContour::Bend>& bends) {
    std::vector<Descent::Step> corners = {descent.steps.front()};
    keepCorners(descent.steps, corners);
    const auto velocity = [&](std::size_t k) {
        return (corners[k + 1].offset - corners[k].offset) / (corners[k + 1].u - corners[k].u);
    };
    for (std::size_t k = 1; k < corners.size(); ++k) {
        const Complex next =
            k + 1 < corners.size() ? velocity(k) : descent.heading * std::abs(velocity(k - 1));
        bends.push_back({side * corners[k].u, next - velocity(k - 1)});
    }
    return velocity(0);
}

} // namespace

std::vector<Descent> descentsFrom(const Exponent& exponent, Complex saddle, double stride, double depth) {
    const LocalExponent local(exponent, saddle);
    const Slope slope(local, 0);
    std::vector<Descent> descents;
    for (const Complex step :
         slope.lowestSteps(std::min(slope.stepFor(stride), longestStep * std::sqrt(stride)))) {
        if (std::optional<Descent> descent = follow(exponent, local, step, stride, depth))
            descents.push_back(std::move(*descent));
    }
    return descents;
}

std::pair<Complex, Complex> SmoothContour::at(double u) const {
    Complex offset = velocity * u;
    Complex tangent = velocity;
    for (const Bend& bend : bends) {
        const double side = bend.at < 0 ? -1 : 1;
        const double x = side * (u - bend.at) / radius;
        if (x < -44 && std::abs(bend.change) * std::exp(x) < 1e-19 * std::abs(velocity))
            continue;
        const double small = std::exp(-std::abs(x));
        offset += bend.change * (radius * (std::max(x, 0.0) + std::log1p(small)));
        tangent += bend.change * (side * (x > 0 ? 1 : small) / (1 + small));
    }
    return {offset, tangent};
}

SmoothContour contourThrough(Complex saddle, const Descent& up, const Descent& down) {
    SmoothContour contour{.origin = saddle, .from = -up.reach, .to = down.reach};
    contour.velocity = -addBends(up, -1, contour.bends);
    contour.bends.push_back({0, addBends(down, 1, contour.bends) - contour.velocity});
    return contour;
}

} // namespace trapeze
