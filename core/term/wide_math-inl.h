// Complex arithmetic and elementary functions on vectors of Wide numbers.
// Highway includes this file once for each vector target, hence the toggled guard.

#if defined(TRAPEZE_WIDE_MATH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TRAPEZE_WIDE_MATH_INL_H
#undef TRAPEZE_WIDE_MATH_INL_H
#else
#define TRAPEZE_WIDE_MATH_INL_H
#endif

#include "core/number/vector_math-inl.h"
#include "core/term/kernels.h"

HWY_BEFORE_NAMESPACE();
namespace trapeze::HWY_NAMESPACE {

/// (re + i im) · 2^exponent in each lane.
struct W {
    V re, im, exponent;
};

HWY_INLINE W load(const Block& block, std::size_t lane) {
    return {hn::Load(Doubles(), &block.re[lane]), hn::Load(Doubles(), &block.im[lane]),
            hn::Load(Doubles(), &block.exponent[lane])};
}

HWY_INLINE void store(const W& value, Block& block, std::size_t lane) {
    hn::Store(value.re, Doubles(), &block.re[lane]);
    hn::Store(value.im, Doubles(), &block.im[lane]);
    hn::Store(value.exponent, Doubles(), &block.exponent[lane]);
}

HWY_INLINE W choose(Mask mask, const W& yes, const W& no) {
    return {hn::IfThenElse(mask, yes.re, no.re), hn::IfThenElse(mask, yes.im, no.im),
            hn::IfThenElse(mask, yes.exponent, no.exponent)};
}

HWY_INLINE W normalised(V re, V im, V exponent) {
    const V size = hn::Max(hn::Abs(re), hn::Abs(im));
    const V field = hn::BitCast(Doubles(), hn::ShiftRight<52>(hn::BitCast(Bits(), size)));
    const V shift = hn::Min(hn::Or(field, all(0x1p52)) - all(0x1p52 + 1023), all(1022));
    // A NaN exponent comes from overflow times underflow, about which nothing is known.
    const V scale = hn::IfThenElse(exponent > all(-infinity), twoToThe(hn::Neg(shift)),
                                   hn::IfThenZeroElse(exponent == exponent, all(notANumber)));
    return {re * scale, im * scale, hn::IfThenElse(size == all(0), all(-infinity), exponent + shift)};
}

/// Plain doubles, which saturate near 1e301 instead of becoming infinite.
HWY_INLINE Pair flattened(const W& a) {
    constexpr double largestExponent = 1000; // leaves room below 2^1024 for the arithmetic that follows
    const V scale = twoToThe(hn::Min(a.exponent, all(largestExponent)));
    return {a.re * scale, a.im * scale};
}

/// Near zero sinh, tanh, expm1 and log1p equal their argument, which may be too small to flatten.
HWY_INLINE W unlessTiny(const W& argument, const W& result) {
    constexpr double tinyExponent = -60; // the next term of each series is then lost in rounding
    return choose(argument.exponent < all(tinyExponent), argument, result);
}

HWY_INLINE W negate(const W& a) {
    return {hn::Neg(a.re), hn::Neg(a.im), a.exponent};
}

HWY_INLINE W add(const W& a, const W& b) {
    const V exponent = hn::Max(a.exponent, b.exponent);
    const V scaleA = twoToThe(hn::IfThenZeroElse(a.exponent == exponent, a.exponent - exponent));
    const V scaleB = twoToThe(hn::IfThenZeroElse(b.exponent == exponent, b.exponent - exponent));
    return normalised(a.re * scaleA + b.re * scaleB, a.im * scaleA + b.im * scaleB, exponent);
}

HWY_INLINE W multiply(const W& a, const W& b) {
    return normalised(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, a.exponent + b.exponent);
}

HWY_INLINE W divide(const W& a, const W& b) {
    // A real divisor is used as it is, so that 6/3 and pi/2 come out exactly.
    const Mask isReal = b.im == all(0);
    const V re = hn::IfThenElse(isReal, all(1), b.re);
    const V norm = hn::IfThenElse(b.re * re + b.im * b.im > all(0), b.re * re + b.im * b.im,
                                  hn::IfThenElse(b.re < all(0), b.re, all(notANumber)));
    return normalised((a.re * re + a.im * b.im) / norm, (a.im * re - a.re * b.im) / norm,
                      a.exponent - b.exponent);
}

/// x = first · ln 2 + second. For a huge x, first becomes ±∞.
HWY_INLINE Pair inPowersOfTwo(V x) {
    constexpr double mostTwos = 0x1p50; // not far beyond, whole numbers are no longer told apart
    const auto [k, rest] = splitByLn2(x);
    const Mask beyond = hn::Abs(k) > all(mostTwos);
    return {hn::IfThenElse(beyond, hn::CopySign(all(infinity), x), k), hn::IfThenZeroElse(beyond, rest)};
}

/// Zero, or NaN where `a` is undefined: Highway's functions do not all pass a NaN on.
HWY_INLINE V poison(const W& a) {
    return (a.re + a.im) * all(0);
}

/// Like poison, but also NaN where `a` is too large for e^a to have a known phase.
HWY_INLINE V poisonIfVast(const W& a) {
    constexpr double vastExponent = 900; // near the end of a double's range the smaller part of `a` is lost
    return hn::IfThenElse(a.exponent > all(vastExponent), all(notANumber), poison(a));
}

HWY_INLINE W modulus(const W& a) {
    return normalised(hn::Sqrt(a.re * a.re + a.im * a.im), all(0), a.exponent);
}

HWY_INLINE W realPart(const W& a) {
    return normalised(a.re + poison(a), all(0), a.exponent);
}

HWY_INLINE W conjugate(const W& a) {
    return {a.re, hn::Neg(a.im), a.exponent};
}

HWY_INLINE W exp(const W& a) {
    const auto [x, y] = flattened(a);
    const auto [twos, rest] = inPowersOfTwo(x);
    const auto [sine, cosine] = sinAndCos(y);
    const auto [odd, even] = smallSinhAndCoshLessOne(rest);
    const V size = all(1) + (odd + even) + hn::IfThenElse(x < all(0), poison(a), poisonIfVast(a));
    return normalised(size * cosine, size * sine, twos);
}

/// sinh x and cosh x, both divided by 2^twos.
HWY_INLINE Pair sinhAndCosh(V x, V& twos) {
    const auto [k, rest] = inPowersOfTwo(hn::Abs(x));
    const auto [odd, even] = smallSinhAndCoshLessOne(rest);
    const V falling = all(0.5) * twoToThe(all(-2) * k);
    const V sum = all(0.5) + falling;
    const V difference = all(0.5) - falling;
    twos = k;
    return {hn::CopySign(hn::MulAdd(odd, sum, even * difference) + difference, x),
            hn::MulAdd(odd, difference, even * sum) + sum};
}

template <bool odd>
HWY_INLINE W hyperbolic(const W& a) {
    const auto [x, y] = flattened(a);
    V twos = all(0);
    const auto [sinhX, coshX] = sinhAndCosh(x, twos);
    const auto [sine, cosine] = sinAndCos(y);
    if constexpr (odd)
        return unlessTiny(a, normalised(sinhX * cosine + poisonIfVast(a), coshX * sine, twos));
    return normalised(coshX * cosine + poisonIfVast(a), sinhX * sine, twos);
}

HWY_INLINE W tanh(const W& a) {
    const auto [x, y] = flattened(a);
    V twos = all(0);
    const auto [sinhX, coshX] = sinhAndCosh(x, twos);
    const auto [sine, cosine] = sinAndCos(y);
    const V scaledCosine = cosine * twoToThe(all(-2) * twos);
    const V norm = sinhX * sinhX + cosine * scaledCosine + poison(a);
    return unlessTiny(a, normalised(sinhX * coshX / norm, sine * scaledCosine / norm, all(0)));
}

HWY_INLINE W expm1(const W& a) {
    const W half = {a.re, a.im, a.exponent - all(1)};
    W small = multiply(exp(half), hyperbolic<true>(half));
    small.exponent = small.exponent + all(1);
    return choose(a.exponent < all(0), small, add(exp(a), {all(-1), all(0), all(0)}));
}

/// The angle of x + iy in (−π, π]; −0 counts as 0, which gives the limit from above on the cut.
HWY_INLINE V angleOf(V x, V y) {
    const Mask steep = hn::Abs(y) > hn::Abs(x);
    const V slope = hn::Abs(hn::IfThenElse(steep, x, y) / hn::IfThenElse(steep, y, x));
    V angle = hn::Atan(Doubles(), slope);
    angle = hn::IfThenElse(steep, all(pi / 2) - angle, angle);
    angle = hn::IfThenElse(x < all(0), all(pi) - angle, angle);
    return hn::IfThenElse(y < all(0), hn::Neg(angle), angle);
}

HWY_INLINE W log(const W& a) {
    const V ofMantissa = all(0.5) * hn::Log(Doubles(), a.re * a.re + a.im * a.im);
    const V size =
        hn::MulAdd(a.exponent, all(ln2InParts.high), hn::MulAdd(a.exponent, all(ln2InParts.low), ofMantissa));
    const V undefinedAtZero = a.exponent * all(0);
    return normalised(size + poison(a) + undefinedAtZero, angleOf(a.re, a.im), all(0));
}

HWY_INLINE W log1p(const W& a) {
    const auto [x, y] = flattened(a);
    // Highway's Log1p holds only from 0 up, so a negative s goes through 1/(1 + s) − 1.
    const V s = x * (all(2) + x) + y * y;
    const V logarithm = hn::Log1p(Doubles(), hn::IfThenElse(s < all(0), hn::Neg(s) / (all(1) + s), s));
    const V size = all(0.5) * hn::CopySign(logarithm, s) + poison(a);
    const W small = unlessTiny(a, normalised(size, angleOf(all(1) + x, y), all(0)));
    return choose(a.exponent < all(-1), small, log(add(a, {all(1), all(0), all(0)})));
}

HWY_INLINE W sqrt(const W& a) {
    const V half = hn::Floor(a.exponent * all(0.5));
    const V scale = hn::IfThenElse(a.exponent > half + half, all(2), all(1));
    const V x = a.re * scale;
    const V y = a.im * scale;
    const V larger = hn::Sqrt(all(0.5) * (hn::Sqrt(x * x + y * y) + hn::Abs(x)));
    const V smaller = hn::IfThenZeroElse(larger == all(0), all(0.5) * hn::Abs(y) / larger);
    const Mask left = x < all(0);
    const V im = hn::IfThenElse(left, larger, smaller);
    return normalised(hn::IfThenElse(left, smaller, larger), hn::IfThenElse(y < all(0), hn::Neg(im), im),
                      half);
}

} // namespace trapeze::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
