#include "core/term/ball_rules.h"

#include "core/term/term.h"
#include "core/term/work.h"

#include <algorithm>

namespace trapeze {
namespace {

/// How many times longer Arb takes with so many bits than with 128, as measured.
double slowingBy(long bits) {
    const double words = std::max(1.0, static_cast<double>(bits) / 128);
    return words * (1 + words / 24);
}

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
    constexpr long mostFactor = 32;
    constexpr long tolerableLoss = 8;
    // A function of so wide a ball is spoilt by its radius, which more bits do not mend.
    constexpr long wideBall = 24;
    const Ball& z = *(x[1] != nullptr ? x[1] : x[0]);
    const long bits = result.bits();
    const long wanted = std::min(bits, z.accurateBits()) - tolerableLoss;
    // The power series of a Bessel function loses |z| / ln 2 bits, until the asymptotic series takes over.
    const double size = std::abs(z.toWide().toComplex());
    const bool isFar = !(2 * size < static_cast<double>(bits + Ball::guardBits));
    const long first = bits + Ball::guardBits + (isFar || x[1] == nullptr ? 0 : std::lround(1.2 * size));
    for (long working = first; working <= mostFactor * bits; working *= 2) {
        spend((isFar ? 300 : 1000) * thousands * slowingBy(working));
        const Ball value = function(x[0]->withBits(working), z.withBits(working));
        const bool improves =
            working == first || !result.isFinite() || value.accurateBits() > result.accurateBits() + 1;
        acb_set_round(raw(result), raw(value), bits);
        if (value.accurateBits() >= wanted || !improves || wanted < wideBall)
            return;
    }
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
