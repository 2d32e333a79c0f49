#include "core/precise/arb.h"

#include <algorithm>
#include <limits>

namespace trapeze {
namespace {

/// Arb caches constants for each thread and frees them only when asked.
struct ThreadCaches {
    ThreadCaches() = default;
    ThreadCaches(const ThreadCaches&) = delete;
    ThreadCaches& operator=(const ThreadCaches&) = delete;
    ~ThreadCaches() { flint_cleanup(); }
};

constexpr long widestReach = 2'000'000'000; // fits a long of 32 bits

Wide roundPart(const arf_struct* part) {
    if (arf_is_zero(part) != 0)
        return {};
    if (arf_is_finite(part) == 0 || fmpz_fits_si(ARF_EXPREF(part)) == 0)
        return Wide::undefined();
    const slong exponent = fmpz_get_si(ARF_EXPREF(part));
    const Ball scaled;
    arf_struct* mantissa = arb_midref(acb_realref(raw(scaled)));
    arf_mul_2exp_si(mantissa, part, -exponent);
    return Wide::from(arf_get_d(mantissa, ARF_RND_NEAR), static_cast<double>(exponent));
}

} // namespace

Ball::Storage::Storage() {
    thread_local const ThreadCaches caches;
    acb_init(&value);
}

Ball::Ball(long bits) : storage_(std::make_unique<Storage>()), bits_(bits) {}

Ball::Ball(const Wide& value, long bits) : Ball(bits) {
    constexpr double widestExponent =
        static_cast<double>(WORD_MAX) / 2; // FLINT's word, which is no long on Windows
    if (value.isZero())
        return;
    if (!value.isFinite() || std::abs(value.exponent) > widestExponent) {
        acb_indeterminate(raw(*this));
        return;
    }
    acb_set_d_d(raw(*this), value.mantissa.real(), value.mantissa.imag());
    acb_mul_2exp_si(raw(*this), raw(*this), static_cast<slong>(value.exponent));
}

Ball::Ball(const Ball& other) : Ball(other.bits_) {
    acb_set(raw(*this), raw(other));
}

Ball::Ball(Ball&& other) noexcept = default;
Ball& Ball::operator=(Ball&& other) noexcept = default;
Ball::~Ball() = default;

Ball& Ball::operator=(const Ball& other) {
    *this = Ball(other);
    return *this;
}

Ball Ball::fromDecimal(const std::string& text, long bits) {
    Ball result(bits);
    if (arb_set_str(acb_realref(raw(result)), text.c_str(), bits) != 0)
        acb_indeterminate(raw(result));
    return result;
}

bool Ball::isFinite() const {
    return acb_is_finite(raw(*this)) != 0;
}

long Ball::accurateBits() const {
    constexpr slong most =
        std::numeric_limits<long>::max() / 4; // an exact ball has all that FLINT's word can count
    return static_cast<long>(std::clamp(acb_rel_accuracy_bits(raw(*this)), -most, most));
}

Wide Ball::toWide() const {
    if (!isFinite())
        return Wide::undefined();
    return roundPart(arb_midref(acb_realref(raw(*this)))) +
           roundPart(arb_midref(acb_imagref(raw(*this)))) * Complex(0, 1);
}

Ball Ball::midpoint() const {
    Ball result(bits_);
    acb_get_mid(raw(result), raw(*this));
    return result;
}

Wide Ball::radius() const {
    return (*this - midpoint()).reach();
}

Wide Ball::reach() const {
    const Ball bound;
    arf_struct* size = arb_midref(acb_realref(raw(bound)));
    acb_get_abs_ubound_arf(size, raw(*this), std::numeric_limits<float>::digits);
    // Too small even for a Wide, yet no reason to give up.
    const bool minute = arf_is_special(size) == 0 && fmpz_cmp_si(ARF_EXPREF(size), -widestReach) < 0;
    return minute ? Wide::from(1, -widestReach) : bound.toWide();
}

bool Ball::containsZero() const {
    return acb_contains_zero(raw(*this)) != 0;
}

Ball Ball::widened(const Wide& error) const {
    Ball result = *this;
    const Ball size(error.abs(), defaultBits);
    arb_add_error(acb_realref(raw(result)), acb_realref(raw(size)));
    arb_add_error(acb_imagref(raw(result)), acb_realref(raw(size)));
    return result;
}

Ball Ball::withBits(long bits) const {
    Ball result = *this;
    result.bits_ = bits;
    return result;
}

Ball Ball::real() const {
    Ball result(bits_);
    acb_set_arb(raw(result), acb_realref(raw(*this)));
    return result;
}

Ball Ball::imag() const {
    Ball result(bits_);
    acb_set_arb(raw(result), acb_imagref(raw(*this)));
    return result;
}

Ball operator+(const Ball& a, const Ball& b) {
    return callArb(acb_add, a, b);
}

Ball operator-(const Ball& a, const Ball& b) {
    return callArb(acb_sub, a, b);
}

Ball operator*(const Ball& a, const Ball& b) {
    return callArb(acb_mul, a, b);
}

Ball operator/(const Ball& a, const Ball& b) {
    return callArb(acb_div, a, b);
}

Ball hull(const Ball& a, const Ball& b) {
    return callArb(acb_union, a, b);
}

Ball ballOver(const Region& box, long bits) {
    const auto corner = [bits](double x, double y) {
        Ball result(bits);
        acb_set_d_d(raw(result), x, y);
        return result;
    };
    return hull(corner(box.left, box.bottom), corner(box.right, box.top));
}

Region boundsOf(const Ball& ball) {
    if (!ball.isFinite())
        return {-infinity, infinity, -infinity, infinity};
    const Ball scratch;
    arf_struct* bound = arb_midref(acb_realref(raw(scratch)));
    const auto edge = [&](arb_srcptr part, bool upper) {
        (upper ? arb_get_ubound_arf : arb_get_lbound_arf)(bound, part, Ball::defaultBits);
        return arf_get_d(bound, upper ? ARF_RND_CEIL : ARF_RND_FLOOR);
    };
    arb_srcptr re = acb_realref(raw(ball));
    arb_srcptr im = acb_imagref(raw(ball));
    return {edge(re, false), edge(re, true), edge(im, false), edge(im, true)};
}

bool touchesCut(const Ball& w) {
    return arb_contains_zero(acb_imagref(raw(w))) != 0 && arb_is_positive(acb_realref(raw(w))) == 0;
}

Ball piBall(long bits) {
    Ball result(bits);
    acb_const_pi(raw(result), bits);
    return result;
}

Ball exp(const Ball& a) {
    return callArb(acb_exp, a);
}

Ball log(const Ball& a) {
    return callArb(acb_log, a);
}

} // namespace trapeze
