#include "core/special/smooth_contour.h"

#include <span>

namespace trapeze {
namespace {

using Steps = std::span<const Descent::Step>;

Complex velocityOver(Steps steps) {
    return (steps.back().offset - steps.front().offset) * (1 / (steps.back().u - steps.front().u));
}

/// Douglas and Peucker's simplification, in which a step may stray by a part of its own size. Adds a bend for
/// each straight leg, with the leg's whole velocity as its change.
void addLegs(Steps steps, double side, std::vector<SmoothContour::Bend>& bends) {
    constexpr double mostStray = 0.3; // of a step, over which φ changes little: the leg stays in the valley
    const Descent::Step& first = steps.front();
    const Complex velocity = velocityOver(steps);
    double worstStray = mostStray * mostStray;
    std::size_t worst = 0;
    for (std::size_t k = 1; k + 1 < steps.size(); ++k) {
        const Descent::Step& step = steps[k];
        const double stray =
            std::norm(first.offset + velocity * (step.u - first.u) - step.offset) / (step.size * step.size);
        worst = stray > worstStray ? k : worst;
        worstStray = std::max(stray, worstStray);
    }
    if (worst == 0) {
        bends.push_back({side * first.u, velocity});
        return;
    }
    addLegs(steps.first(worst + 1), side, bends);
    addLegs(steps.subspan(worst), side, bends);
}

/// Adds the bends of one half, and returns its first velocity, both as seen going downhill.
Complex addBends(const Descent& descent, double side, std::vector<SmoothContour::Bend>& bends) {
    const std::size_t first = bends.size();
    addLegs(descent.steps, side, bends);
    const Complex velocity = bends[first].change;
    for (std::size_t k = first; k + 1 < bends.size(); ++k)
        bends[k] = {bends[k + 1].at, bends[k + 1].change - bends[k].change};
    const Complex last = bends.back().change;
    bends.back() = {side * descent.steps.back().u, descent.heading * std::sqrt(std::norm(last)) - last};
    return velocity;
}

} // namespace

SmoothContour contourThrough(const Descent& up, const Descent& down) {
    SmoothContour contour{.origin = up.saddle, .from = -up.reach, .to = down.reach};
    contour.bends.reserve(16); // enough for nearly all
    contour.velocity = -addBends(up, -1, contour.bends);
    const Complex onward = addBends(down, 1, contour.bends);
    contour.bends.push_back({0, onward - contour.velocity});
    return contour;
}

} // namespace trapeze
