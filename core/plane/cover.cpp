#include "core/plane/cover.h"

#include "core/term/enclosure.h"

#include <algorithm>
#include <numeric>

namespace trapeze {
namespace {

double sizeOf(const Region& box) {
    return std::max(box.width(), box.height());
}

/// The part of the box that can hold a zero, by the interval form of Newton's method (Moore, 1966). It
/// closes in on a simple zero in a few steps.
std::optional<Region> narrowed(const Region& box, Enclosure& locus, Enclosure& slope, long bits) {
    if (!locus.isAnalytic())
        return box;
    const Ball whole = ballOver(box, bits);
    const Ball centre = whole.midpoint();
    const Ball value = locus(centre);
    const Ball& slopes = slope(whole);
    if (!(value + slopes * (whole - centre)).containsZero())
        return std::nullopt;
    const Region step = boundsOf(centre - value / slopes);
    const Region both{std::max(box.left, step.left), std::min(box.right, step.right),
                      std::max(box.bottom, step.bottom), std::min(box.top, step.top)};
    return both.width() >= 0 && both.height() >= 0 ? std::optional(both) : std::nullopt;
}

/// A side that spans many decades is cut in the middle of those, since a ball cannot keep its near end.
double middleOf(double from, double to) {
    constexpr double manyDecades = 1e3;
    const double near = std::max(1.0, std::min(std::abs(from), std::abs(to)));
    const double far = std::abs(from) > std::abs(to) ? from : to;
    return std::abs(far) > manyDecades * near ? std::copysign(std::sqrt(near) * std::sqrt(std::abs(far)), far)
                                              : std::midpoint(from, to);
}

std::array<Region, 2> halvesOf(const Region& box) {
    std::array halves = {box, box};
    if (box.width() >= box.height())
        halves[1].right = halves[0].left = middleOf(box.left, box.right);
    else
        halves[1].top = halves[0].bottom = middleOf(box.bottom, box.top);
    return halves;
}

} // namespace

bool coverWithoutZeros(const Term& locus, const Region& region,
                       const std::function<bool(const Region&)>& matters,
                       const std::function<bool(const Region&)>& onSuspect, long bits) {
    constexpr double fewRoundings = 0x1p-48;                         // of the place
    const double smallest = 0x1p-72 * std::min(1.0, sizeOf(region)); // at the origin, which has no rounding
    Enclosure values(locus, bits);
    Enclosure slope(derivative(locus), bits);
    for (std::vector<Region> open = {region}; !open.empty();) {
        const Region box = open.back();
        open.pop_back();
        if (!values.mayVanishOn(ballOver(box, bits)) || !matters(box))
            continue;
        const std::optional<Region> rest = narrowed(box, values, slope, bits);
        if (!rest)
            continue;
        if (sizeOf(*rest) <= std::max(smallest, fewRoundings * std::abs(Complex(rest->left, rest->top)))) {
            if (!onSuspect(*rest))
                return false;
        } else if (sizeOf(*rest) < sizeOf(box) / 2) {
            open.push_back(*rest);
        } else {
            std::ranges::copy(halvesOf(*rest), std::back_inserter(open));
        }
    }
    return true;
}

bool isBeside(const Region& box, Complex point) {
    constexpr double boxes = 8; // round a multiple zero, so many may fail
    const Complex corner(box.left, box.bottom);
    return std::abs(point - corner) <= boxes * (box.width() + box.height() + epsilon * std::abs(corner));
}

} // namespace trapeze
