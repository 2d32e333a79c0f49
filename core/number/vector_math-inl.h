// Elementary functions on vectors of doubles.
// Highway includes this file once for each vector target, hence the toggled guard.

#if defined(TRAPEZE_VECTOR_MATH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TRAPEZE_VECTOR_MATH_INL_H
#undef TRAPEZE_VECTOR_MATH_INL_H
#else
#define TRAPEZE_VECTOR_MATH_INL_H
#endif

#include "core/number/wide.h"

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include <array>

HWY_BEFORE_NAMESPACE();
namespace trapeze::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::CappedTag<double, widestVector>;
using Bits = hn::RebindToUnsigned<Doubles>;
using V = hn::Vec<Doubles>;
using Mask = hn::Mask<Doubles>;

/// Two plain vectors: the parts of a complex number, or an odd function and its even twin.
struct Pair {
    V first, second;
};

HWY_INLINE V all(double x) {
    return hn::Set(Doubles(), x);
}

HWY_INLINE double sumOf(V x) {
    return hn::GetLane(hn::SumOfLanes(Doubles(), x));
}

/// Limits x to ±bound and leaves NaN as it is, which Min and Max do not promise.
HWY_INLINE V bounded(V x, double bound) {
    return hn::IfThenElse(hn::Abs(x) > all(bound), hn::CopySign(all(bound), x), x);
}

/// 2^k for whole k with |k| ≤ 1023; 0 for −1023.
HWY_INLINE V twoToTheSmall(V k) {
    return hn::BitCast(Doubles(), hn::ShiftLeft<52>(hn::BitCast(Bits(), k + all(0x1p52 + 1023))));
}

/// 2^k for whole k; 0 for k ≤ −1023.
HWY_INLINE V twoToThe(V k) {
    return twoToTheSmall(bounded(k, 1023));
}

/// Σ (sign · square)ᵏ / (first + 2k)! for k < count: what follows the first term of a sine or a cosine.
template <int first, int sign, std::size_t count>
HWY_INLINE V seriesTail(V square) {
    static constexpr auto coefficients = [] {
        std::array<double, count> result{};
        double divisor = first == 2 ? 2 : 6;
        for (std::size_t k = 0, n = first; k < count; ++k, n += 2) {
            result[count - 1 - k] = 1 / divisor;
            divisor *= sign * static_cast<double>((n + 1) * (n + 2));
        }
        return result;
    }();
    V sum = all(coefficients[0]);
    HWY_UNROLL(8)
    for (std::size_t k = 1; k < count; ++k)
        sum = hn::MulAdd(sum, square, all(coefficients[k]));
    return sum;
}

/// Highway's Sin and Cos hold only to ±39000, give cos 0 ≠ 1, and would reduce the angle twice.
HWY_INLINE Pair sinAndCos(V angle) {
    // π/2 in three parts; the first two have 33 bits, so their multiples up to 2^20 are exact.
    const V shifted = hn::MulAdd(angle, all(2 / pi), all(rounder));
    const V quarters = shifted - all(rounder);
    V x = hn::NegMulAdd(quarters, all(0x1.921fb544p0), angle);
    x = hn::NegMulAdd(quarters, all(0x1.0b4611a6p-34), x);
    x = bounded(hn::NegMulAdd(quarters, all(0x1.3198a2e037073p-69), x), 1);
    constexpr std::size_t terms = 8; // for |x| ≤ π/4 the next is below 1e-17
    const V square = x * x;
    const V sine = hn::NegMulAdd(x * square, seriesTail<3, -1, terms>(square), x);
    const V cosine = hn::NegMulAdd(square, seriesTail<2, -1, terms>(square), all(1));

    const auto quadrant = hn::BitCast(Bits(), shifted);
    const auto one = hn::Set(Bits(), 1);
    const Mask swapped = hn::RebindMask(Doubles(), hn::TestBit(quadrant, one));
    const V sineSign = hn::BitCast(Doubles(), hn::ShiftLeft<62>(quadrant));
    const V cosineSign = hn::BitCast(Doubles(), hn::ShiftLeft<62>(quadrant + one));
    return {hn::Xor(hn::IfThenElse(swapped, cosine, sine), hn::And(sineSign, all(-0.0))),
            hn::Xor(hn::IfThenElse(swapped, sine, cosine), hn::And(cosineSign, all(-0.0)))};
}

/// sinh x and cosh x − 1 for |x| ≤ ½ ln 2. Their sum and difference give e^±x − 1 without a division.
HWY_INLINE Pair smallSinhAndCoshLessOne(V x) {
    constexpr std::size_t terms = 6; // the next is below 1e-17
    const V square = x * x;
    return {hn::MulAdd(x * square, seriesTail<3, 1, terms>(square), x),
            square * seriesTail<2, 1, terms>(square)};
}

/// x = first · ln 2 + second.
HWY_INLINE Pair splitByLn2(V x) {
    const V k = hn::MulAdd(x, all(std::numbers::log2e), all(rounder)) - all(rounder);
    return {k, hn::NegMulAdd(k, all(ln2InParts.low), hn::NegMulAdd(k, all(ln2InParts.high), x))};
}

/// e^x, and e^x − 1 with the digits that it has for small x.
struct Exponential {
    V value, lessOne;
};

struct BothWays {
    Exponential up;   ///< of x
    Exponential down; ///< of −x
};

/// For |x| < 709.
HWY_INLINE BothWays exponentials(V x) {
    const auto [twos, rest] = splitByLn2(x);
    const auto [odd, even] = smallSinhAndCoshLessOne(rest);
    const V up = twoToTheSmall(twos);
    const V down = twoToTheSmall(hn::Neg(twos));
    return {{hn::MulAdd(up, even + odd, up), hn::MulAdd(up, even + odd, up - all(1))},
            {hn::MulAdd(down, even - odd, down), hn::MulAdd(down, even - odd, down - all(1))}};
}

} // namespace trapeze::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
