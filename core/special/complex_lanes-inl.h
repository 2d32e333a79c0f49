// Vectors of plain complex numbers.
// Highway includes this file once for each vector target, hence the toggled guard.

#if defined(TRAPEZE_COMPLEX_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TRAPEZE_COMPLEX_LANES_INL_H
#undef TRAPEZE_COMPLEX_LANES_INL_H
#else
#define TRAPEZE_COMPLEX_LANES_INL_H
#endif

#include "core/number/vector_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace trapeze::HWY_NAMESPACE {

struct C {
    V re, im;
};

HWY_INLINE C all(Complex z) {
    return {all(z.real()), all(z.imag())};
}

HWY_INLINE C operator+(const C& a, const C& b) {
    return {a.re + b.re, a.im + b.im};
}

HWY_INLINE C operator-(const C& a, const C& b) {
    return {a.re - b.re, a.im - b.im};
}

HWY_INLINE C operator*(const C& a, const C& b) {
    return {hn::NegMulAdd(a.im, b.im, a.re * b.re), hn::MulAdd(a.im, b.re, a.re * b.im)};
}

HWY_INLINE C scaled(const C& a, V factor) {
    return {a.re * factor, a.im * factor};
}

/// a · factor + b
HWY_INLINE C scaledPlus(const C& a, V factor, const C& b) {
    return {hn::MulAdd(a.re, factor, b.re), hn::MulAdd(a.im, factor, b.im)};
}

HWY_INLINE V normOf(const C& a) {
    return hn::MulAdd(a.re, a.re, a.im * a.im);
}

HWY_INLINE V sizeOf(const C& a) {
    return hn::Sqrt(normOf(a));
}

HWY_INLINE V roughSizeOf(const C& a) {
    return hn::Abs(a.re) + hn::Abs(a.im);
}

} // namespace trapeze::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
