// The lie of the land about a point: how long a step may be, and which way it goes down.
// Highway includes this file once for each vector target, hence the toggled guard.

#if defined(TRAPEZE_SLOPE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TRAPEZE_SLOPE_INL_H
#undef TRAPEZE_SLOPE_INL_H
#else
#define TRAPEZE_SLOPE_INL_H
#endif

#include "core/special/complex_lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace trapeze::HWY_NAMESPACE {

/// Three for each of the four dips that a quartic can have on a circle.
inline constexpr std::size_t directions = 12;
/// A longer step could cross a ridge between two valleys, which lie 2π apart.
inline constexpr double longestStep = 0.75;

/// Heights in each of the directions.
using Circle = std::array<V, directions>;

constexpr Complex unitAt(std::size_t direction) {
    constexpr double c = std::numbers::sqrt3 / 2;
    constexpr std::array<double, directions> cosines = {1, c, 0.5, 0, -0.5, -c, -1, -c, -0.5, 0, 0.5, c};
    return {cosines[direction % directions], cosines[(direction + 9) % directions]};
}

// The bits of a positive double are nearly its logarithm. That gives roots within 6 % and quotients within
// 13 % at a tenth of the wait, which is all that the length of a step needs.

HWY_INLINE V roughRoot(V x) {
    return hn::BitCast(Doubles(), hn::ShiftRight<1>(hn::BitCast(Bits(), x) + hn::BitCast(Bits(), all(1))));
}

HWY_INLINE V roughReciprocal(V x) {
    return hn::BitCast(Doubles(),
                       hn::BitCast(Bits(), all(1)) + hn::BitCast(Bits(), all(0.95)) - hn::BitCast(Bits(), x));
}
HWY_INLINE V roughCubeRoot(V x) {
    auto third = hn::ShiftRight<2>(hn::BitCast(Bits(), x));
    third = third + hn::ShiftRight<2>(third);
    third = third + hn::ShiftRight<4>(third);
    third = third + hn::ShiftRight<8>(third);
    return hn::BitCast(Doubles(), third + hn::Set(Bits(), std::uint64_t{682} << 52U));
}

struct StepExponentials {
    C up, down;
};

/// e^±step − 1. The error is 2e-7 at the longest step, and far less for the short steps among high walls.
HWY_INLINE StepExponentials stepExponentials(const C& step) {
    const C square = step * step;
    const C fourth = square * square;
    const C odd = step * (scaledPlus(square, all(1.0 / 6), all(Complex(1))) +
                          fourth * scaledPlus(square, all(1.0 / 5040), all(Complex(1.0 / 120))));
    const C even =
        scaledPlus(square, all(0.5),
                   fourth * scaledPlus(fourth, all(1.0 / 40320),
                                       scaledPlus(square, all(1.0 / 720), all(Complex(1.0 / 24)))));
    return {even + odd, even - odd};
}

/// The first terms of φ's series about a point, which is all that a step needs.
class Slope {
public:
    HWY_INLINE Slope(Complex nu, const C& right, const C& left)
        : series_{all(nu) + (left - right), scaled(right + left, all(-0.5)),
                  scaled(left - right, all(1.0 / 6)), scaled(right + left, all(-1.0 / 24))} {}

    /// About the longest step over which φ changes by no more than `change`.
    HWY_INLINE V stepFor(V change, double stride) const {
        const V quarter = all(0.25) * normOf(series_[0]);
        const V quadratic =
            change * roughReciprocal(roughRoot(quarter) +
                                     roughRoot(hn::MulAdd(roughRoot(normOf(series_[1])), change, quarter)));
        return hn::Min(hn::Min(roughCubeRoot(change * roughReciprocal(roughRoot(normOf(series_[2])))),
                               all(longestStep * std::sqrt(stride))),
                       quadratic);
    }

    /// The heights after steps of that length, divided by the length.
    HWY_INLINE Circle heightsAt(V length) const {
        const V square = length * length;
        const std::array terms = {series_[0], scaled(series_[1], length), scaled(series_[2], square),
                                  scaled(series_[3], square * length)};
        Circle circle; // NOLINT(*-member-init): filled below
        HWY_UNROLL(6)
        for (std::size_t k = 0; k < directions / 2; ++k) {
            const V odd = (terms[0] * all(unitAt(k))).re + (terms[2] * all(unitAt(3 * k))).re;
            const V even = (terms[1] * all(unitAt(2 * k))).re + (terms[3] * all(unitAt(4 * k))).re;
            circle[k] = even + odd;
            circle[k + directions / 2] = even - odd;
        }
        return circle;
    }

private:
    std::array<C, 4> series_;
};

/// The direction of the vertex of the parabola through the heights at `unit` and on both sides of it.
HWY_INLINE C lowestNear(const C& unit, V before, V here, V after) {
    const V angle =
        all(pi / directions) * (before - after) * roughReciprocal((before - here) + (after - here));
    return unit * C{hn::NegMulAdd(angle * all(0.5), angle, all(1)), angle};
}

HWY_INLINE C lowestOf(const Circle& circle) {
    std::array<V, 3> lows{};
    HWY_UNROLL(3)
    for (std::size_t k = 0; k < lows.size(); ++k)
        lows[k] =
            hn::Min(hn::Min(circle[4 * k], circle[4 * k + 1]), hn::Min(circle[4 * k + 2], circle[4 * k + 3]));
    const V lowest = hn::Min(hn::Min(lows[0], lows[1]), lows[2]);
    C unit = all(unitAt(0));
    V before = circle.back();
    V after = circle[1];
    HWY_UNROLL(11)
    for (std::size_t k = 1; k < directions; ++k) {
        const Mask here = circle[k] == lowest;
        unit = {hn::IfThenElse(here, all(unitAt(k).real()), unit.re),
                hn::IfThenElse(here, all(unitAt(k).imag()), unit.im)};
        before = hn::IfThenElse(here, circle[k - 1], before);
        after = hn::IfThenElse(here, circle[(k + 1) % directions], after);
    }
    return lowestNear(unit, before, lowest, after);
}

} // namespace trapeze::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
