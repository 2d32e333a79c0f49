#include "core/term/ball_rules.h"

#include "core/term/term.h"
#include "core/term/work.h"

#include <algorithm>
#include <optional>
#include <utility>

namespace trapeze {
namespace {

/// How many times longer Arb takes with so many bits than with 128, as measured.
double slowingBy(long bits) {
    const double words = std::max(1.0, static_cast<double>(bits) / 128);
    return words * (1 + words / 24);
}

/// With fewer accurate bits, a function of a ball is spoilt by its radius, which more bits do not mend.
constexpr long wideBall = 24;

/// Whether Arb takes the asymptotic series of a Bessel function at z, and not the power series.
bool isFar(const Ball& z, long bits) {
    return !(2 * std::abs(z.toWide().toComplex()) < static_cast<double>(bits));
}

struct SpecialFunction {
    arb::Function function;
    double thousands;
    bool hasOrder;

    Ball at(const Ball& order, const Ball& z, long bits) const {
        constexpr double orderOfDoubling = 20; // the series grow longer with the order, as measured
        const double terms =
            1 + (hasOrder ? std::fmin(std::abs(order.toWide().toComplex()), 1e5) / orderOfDoubling : 0);
        spend((isFar(z, bits) ? 300 : 1000) * thousands * terms * slowingBy(bits));
        return function(order.withBits(bits), z.withBits(bits));
    }

    /// Arb's series may cancel, so they get more bits until the result has enough.
    Ball accurately(const Ball& order, const Ball& z, long bits) const {
        constexpr long mostFactor = 32;
        constexpr long tolerableLoss = 8;
        // An error in z moves the phase of a function that oscillates by |z| times its relative size.
        const long lostInPhase = hasOrder ? std::lround(std::clamp(z.toWide().log2Abs(), 0.0, 1e6)) : 0;
        const long wanted = std::min(bits, z.accurateBits() - lostInPhase) - tolerableLoss;
        long working = bits + Ball::guardBits;
        if (hasOrder && !isFar(z, working)) // the power series of a Bessel function loses |z| / ln 2 bits
            working += std::lround(1.2 * std::abs(z.toWide().toComplex()));
        Ball value = at(order, z, working);
        while (value.accurateBits() < wanted && wanted >= wideBall && (working *= 2) <= mostFactor * bits) {
            Ball sharper = at(order, z, working);
            if (value.isFinite() && sharper.accurateBits() <= value.accurateBits() + 1)
                break;
            value = std::move(sharper);
        }
        return value;
    }

    /// The power series of a Bessel function magnifies a radius by e^|z|. With few bits Arb takes the
    /// asymptotic series, which does not. That serves a wide ball as it is. For a narrow one it bounds the
    /// slope, by Cauchy's estimate, and the power series sees only the midpoint.
    std::optional<Ball> keepingRadiusOutOfSeries(const Ball& order, const Ball& z, long bits) const {
        constexpr long fewBits = 32;
        constexpr double disc = 0.25;
        const Wide radius = order.radius() + z.radius();
        if (!hasOrder || radius.isZero() || !isFar(z, fewBits) || isFar(z, bits + Ball::guardBits))
            return std::nullopt;
        if (z.accurateBits() < wideBall) {
            const Ball rough = at(order, z, fewBits);
            return rough.isFinite() ? std::optional(rough) : std::nullopt;
        }
        const auto round = [](const Ball& x) {
            return x.radius().isZero() ? x : x.widened(Wide::from(disc));
        };
        const Ball nearby = at(round(order), round(z), fewBits);
        if (!nearby.isFinite() || touchesCut(round(z)))
            return std::nullopt;
        const Ball middle = accurately(order.midpoint(), z.midpoint(), bits);
        const Ball value = middle.widened(nearby.reach() * radius * (2 / disc));
        const bool staysReal =
            acb_is_real(raw(order)) != 0 && acb_is_real(raw(z)) != 0 && acb_is_real(raw(middle)) != 0;
        return staysReal ? value.real() : value;
    }
};

} // namespace

void givenByCaller(Ball& /*result*/, const Operation::Balls& /*x*/) {}

void modulusOfBall(Ball& result, const Operation::Balls& x) {
    acb_abs(acb_realref(raw(result)), raw(*x[0]), result.bits());
    arb_zero(acb_imagref(raw(result)));
}

void realPartOfBall(Ball& result, const Operation::Balls& x) {
    acb_set_arb(raw(result), acb_realref(raw(*x[0])));
}

void chooseBall(Ball& result, const Operation::Balls& x) {
    arb_srcptr test = acb_realref(raw(*x[0]));
    if (arb_is_nonnegative(test) != 0 || arb_is_negative(test) != 0)
        acb_set(raw(result), raw(arb_is_negative(test) != 0 ? *x[2] : *x[1]));
    else
        acb_union(raw(result), raw(*x[1]), raw(*x[2]), result.bits());
}

void floorOfBall(Ball& result, const Operation::Balls& x) {
    arb_floor(acb_realref(raw(result)), acb_realref(raw(*x[0])), result.bits());
    arb_zero(acb_imagref(raw(result)));
}

void specialInBalls(arb::Function function, double thousands, Ball& result, const Operation::Balls& x) {
    const SpecialFunction special{function, thousands, x[1] != nullptr};
    const Ball& z = *(special.hasOrder ? x[1] : x[0]);
    const std::optional<Ball> tight = special.keepingRadiusOutOfSeries(*x[0], z, result.bits());
    acb_set_round(raw(result), raw(tight ? *tight : special.accurately(*x[0], z, result.bits())),
                  result.bits());
}

void zetaOfBall(Ball& result, const Operation::Balls& x) {
    constexpr double costOfUnitHeight = 600;
    constexpr double highest = 0x1p16; // beyond it Arb is not even asked
    const double height = std::abs(x[0]->toWide().toComplex().imag());
    spend(height < highest ? costOfUnitHeight * height * slowingBy(result.bits()) : 0);
    specialArb<arb::zeta, 120>(result, x);
}

double costInBalls(const Term& term, long bits) {
    constexpr double ofArithmetic = 200;
    constexpr double ofFunction = 900;
    double cost = 0;
    for (const Term& part : varyingParts(term))
        cost +=
            operationOf(part.op()).rounding == Operation::Rounding::Arithmetic ? ofArithmetic : ofFunction;
    return cost * slowingBy(bits);
}

} // namespace trapeze
