#include "core/special/raised_order.h"

#include "core/special/evaluate.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/special/real_loop.cpp"
#include <hwy/foreach_target.h>

#include "core/special/tally-inl.h"

HWY_BEFORE_NAMESPACE();
namespace trapeze::HWY_NAMESPACE {
namespace {

/// The upper half of the parabola through s₀, worked out once. The order is brought to suit it.
struct Parabola {
    static constexpr std::size_t points = 3 * blockPoints;
    /// For |q| ≤ 0.3 s₀², this mesh's error is lost in the rounding.
    static constexpr long double step = 0.2L;
    static constexpr double largestLeft = 0.3;

    explicit Parabola(int twos) : saddle(std::exp2(twos)), reciprocal(1 / saddle), logarithm(twos * longLn2) {
        const long double root = std::sqrt(static_cast<long double>(saddle));
        for (std::size_t k = 0; k < points; ++k) {
            const Extended w(1, (static_cast<long double>(k) + 0.5L) * step / root);
            const Extended offset = 2.0L * std::log(w);
            offsets.set(k, offset);
            downs.set(k, 1.0L / (w * w) - 1.0L);
            terms.set(k, std::exp(static_cast<long double>(saddle) * (w * w - 1.0L - offset)) / w *
                             (2 * step / (root * longPi)));
        }
    }

    struct Column {
        std::array<double, points> re{};
        std::array<double, points> im{};

        void set(std::size_t k, Extended value) {
            re.at(k) = static_cast<double>(value.real());
            im.at(k) = static_cast<double>(value.imag());
        }
        HWY_INLINE C load(std::size_t k) const {
            return {hn::LoadU(Doubles(), &re[k * lanePoints]), hn::LoadU(Doubles(), &im[k * lanePoints])};
        }
    };

    double saddle;
    double reciprocal;
    long double logarithm;
    Column offsets; ///< log(s/s₀)
    Column downs;   ///< s₀/s − 1
    Column terms;   ///< for the order s₀ and q = 0, with the step and 1/2πi, and doubled for the lower half
};

/// The smaller that suits, since it takes fewer steps of the recurrence.
HWY_INLINE const Parabola* parabolaFor(double nu, double q) {
    static const std::array parabolas = {Parabola(4), Parabola(5)};
    for (const Parabola& parabola : parabolas) {
        const double square = parabola.saddle * parabola.saddle;
        if (std::abs(q) <= Parabola::largestLeft * square && (nu - 0.5) * parabola.saddle + q <= square)
            return &parabola;
    }
    return nullptr;
}

/// `small` exponents need no reduction: they grow only where the terms that they multiply have no digits
/// left to lose.
template <std::size_t count>
HWY_INLINE void exponentiate(std::array<C, count>& values, bool small) {
    for (C& x : values) {
        if (small) {
            constexpr std::size_t terms = 5;
            const auto [odd, even] = smallSinhAndCoshLessOne(x.re);
            const V square = x.im * x.im;
            x = scaled({hn::NegMulAdd(square, seriesTail<2, -1, terms + 1>(square), all(1)),
                        hn::NegMulAdd(x.im * square, seriesTail<3, -1, terms>(square), x.im)},
                       all(1) + (odd + even));
        } else {
            const auto [sine, cosine] = sinAndCos(x.im);
            x = scaled({cosine, sine}, exponentials(x.re).up.value);
        }
    }
}

struct RealLoop {
    long double value = 0;
    double error = 0;
};

/// I or J, for `logarithm` = log(z/2).
HWY_NOINLINE RealLoop loopOn(const Parabola& parabola, double nu, long double q, long double logarithm) {
    const long double left = q * parabola.reciprocal;
    const int steps = static_cast<int>(std::max(0.0, parabola.saddle - static_cast<double>(left) - nu + 0.5));
    const long double order = static_cast<long double>(nu) + steps;
    constexpr double smallLeft = 0.5;
    const V offCentre = all(static_cast<double>(parabola.saddle - order));
    constexpr std::size_t vectors = Parabola::points / lanePoints;
    std::array<C, vectors> factors; // NOLINT(*-member-init): filled below
    for (std::size_t k = 0; k < vectors; ++k)
        factors[k] = scaledPlus(parabola.offsets.load(k), offCentre,
                                scaled(parabola.downs.load(k), all(static_cast<double>(left))));
    exponentiate(factors, std::abs(left) < smallLeft);
    V plain = all(0);
    V change = all(0);
    for (std::size_t k = 0; k < vectors; ++k) {
        const C term = factors[k] * parabola.terms.load(k);
        plain = plain + term.re;
        change = change + (term * parabola.downs.load(k)).re;
    }
    const long double scale =
        growthOf(nu * logarithm - order * parabola.logarithm + parabola.saddle + left).value();
    const OrderRaising<long double> raised(nu, q, steps);
    const long double sum = sumOf(plain);
    const long double lead = scale * raised.lead * sum;
    const long double trail = scale * raised.trail * (sum + sumOf(change)) * parabola.reciprocal;

    constexpr double roundings = 2.5; // of the sum and of the result; up to 2 occur
    const double relative =
        roundings * epsilon +
        extendedEpsilon * (steps + 8 * parabola.saddle + std::abs(nu * static_cast<double>(logarithm)));
    // Where J has waves, the recurrence errs by a share of their height, which is below 1.
    const double amongWaves = -4 * q > nu * nu ? extendedEpsilon * steps : 0;
    return {lead + trail, relative * static_cast<double>(std::abs(lead) + std::abs(trail)) + amongWaves};
}

Result resultOfLoops(long double value, double error, std::size_t loops) {
    const auto rounded = static_cast<double>(value);
    return resultWith(Wide::from(rounded), error / std::abs(rounded), loops * Parabola::points);
}

std::optional<Result> combineRealLoops(Function function, double nu, double z) {
    constexpr double smallestArgument = 1e-5; // so that every value fits into a double
    const long double half = z / 2;
    const long double q = (function == Function::I ? half : -half) * half;
    const Parabola* parabola = parabolaFor(nu, static_cast<double>(q));
    if (parabola == nullptr || z < smallestArgument)
        return std::nullopt;
    const long double logarithm = logarithmOf(z / 2);
    if (function == Function::I || function == Function::J) {
        const RealLoop loop = loopOn(*parabola, nu, q, logarithm);
        return resultOfLoops(loop.value, loop.error, 1);
    }

    // Y = (J cos πν − J of order −ν)/sin πν, by DLMF 10.2.3. Near a whole order the two cancel, unless the
    // second is far the larger.
    const double whole = (nu + rounder) - rounder;
    if (std::abs(nu - whole) < (z < nu - 1 ? 0.003 : 0.13))
        return std::nullopt;
    const Extended turn = rotationBy((nu - whole) * longPi);
    const long double overSine = 1 / turn.imag();
    const RealLoop mirrored = loopOn(*parabola, -nu, q, logarithm);
    constexpr double aloneAbove = 1e10; // J Y is about −1/πν, so J is then below 1e-20 of Y
    const bool alone = function == Function::Y && std::abs(mirrored.value * overSine) > aloneAbove;
    const RealLoop j = alone ? RealLoop() : loopOn(*parabola, nu, q, logarithm);
    const long double y =
        (j.value * turn.real() + (static_cast<int>(whole) % 2 == 0 ? -mirrored.value : mirrored.value)) *
        overSine;
    const double error = (j.error + mirrored.error) * std::abs(static_cast<double>(overSine));
    if (function == Function::Y)
        return resultOfLoops(y, error, alone ? 1 : 2);
    const Complex hankel(static_cast<double>(j.value),
                         static_cast<double>(function == Function::H1 ? y : -y));
    return resultWith(Wide::from(hankel), (error + j.error) / std::abs(hankel), 2 * Parabola::points);
}

} // namespace
} // namespace trapeze::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace trapeze {

HWY_EXPORT(combineRealLoops);

std::optional<Result> byRealLoop(Function function, double nu, double z) {
    return HWY_DYNAMIC_DISPATCH(combineRealLoops)(function, nu, z);
}

} // namespace trapeze
#endif
