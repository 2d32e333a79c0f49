#include "core/reference/tail_bound.h"

#include "core/precise/arb.h"
#include "core/term/ball_program.h"
#include "core/term/operations.h"

#include <algorithm>

// Each part of g is written as c s^p, where s = y/from ≥ 1, p is constant, and c stays within a ball.
namespace trapeze {

namespace {

Ball exactly(Complex x) {
    return {Wide::from(x), Ball::defaultBits};
}

struct Law {
    Ball c{};
    Ball p{};          ///< real
    Ball logs{};       ///< this multiple of log s is added, with p = 0
    bool vast = false; ///< only the lower bound |c| s^p is known
};
using Known = std::optional<Law>;

bool isZero(const Ball& x) {
    return acb_is_zero(raw(x)) != 0;
}

bool isAtMostZero(const Ball& p) {
    return arb_is_nonpositive(acb_realref(raw(p))) != 0;
}

/// The values of c s^p, for p ≤ 0.
Ball valuesOf(const Ball& c, const Ball& p) {
    return isZero(p) ? c : hull(c, Ball());
}

Law withoutLogs(const Law& a) {
    // 0 ≤ log s ≤ 6 s^(1/16)
    return isZero(a.logs) ? a : Law{hull(a.c, Ball()) + hull(a.logs * exactly(6), Ball()), exactly(1.0 / 16)};
}

Known lawOfSum(const Law& first, const Law& second) {
    if (isZero(first.p) && isZero(second.p) && !first.vast && !second.vast)
        return Law{first.c + second.c, Ball(), first.logs + second.logs};
    Law a = withoutLogs(first);
    Law b = withoutLogs(second);
    if (!isAtMostZero(b.p - a.p))
        std::swap(a, b);
    if (!isAtMostZero(b.p - a.p) || b.vast)
        return std::nullopt;
    return Law{a.vast ? a.c.widened(b.c.reach()) : a.c + valuesOf(b.c, b.p - a.p), a.p, Ball(), a.vast};
}

Known lawOfProduct(const Law& first, const Law& second) {
    const Law a = withoutLogs(first);
    const Law b = withoutLogs(second);
    return Law{a.c * b.c, a.p + b.p, Ball(), a.vast || b.vast};
}

/// For w = c s^p with p > 0: since s^p ≥ 1 + p log s, exp(−a s^p) ≤ e^−a s^(−ap).
Known lawOfSteepExponential(const Law& w) {
    Ball least;
    arb_get_abs_lbound_arf(arb_midref(acb_realref(raw(least))), acb_realref(raw(w.c)), Ball::defaultBits);
    if (arb_is_zero(acb_realref(raw(w.c))) != 0)
        return Law{Ball().widened(Wide::from(1))};
    if (isZero(least) || arb_is_positive(acb_realref(raw(w.p))) == 0)
        return std::nullopt;
    if (isAtMostZero(w.c))
        return Law{Ball().widened(exp(Ball() - least).reach()), Ball() - least * w.p};
    return Law{exp(least), least * w.p, Ball(), true};
}

Known lawOfFunction(const Term& part, const Law& w) {
    const Op op = part.op();
    if (op == Op::Log)
        return Law{log(w.c), Ball(), w.p};
    if (op == Op::Sqrt)
        return Law{callArb(acb_sqrt, w.c), w.p * exactly(0.5)};
    const bool keepsSmall = op == Op::Sinh || op == Op::Tanh || op == Op::Expm1 || op == Op::Log1p;
    if (keepsSmall && !isZero(w.p) && isAtMostZero(w.p) &&
        w.c.reach().log2Abs() < -1) // each is w (1 + θw), |θ| < 1
        return Law{w.c * exactly(1).widened(w.c.reach()), w.p};
    if (isAtMostZero(w.p) || op == Op::Abs) {
        const Ball values = op == Op::Abs ? w.c : valuesOf(w.c, w.p);
        Law law{.p = op == Op::Abs ? w.p : Ball()};
        operationOf(op).manyDigits(law.c, {&values});
        return law;
    }
    if (op == Op::Log1p)
        return Law{log(w.c + hull(exactly(1), Ball())), Ball(), w.p};
    const bool hyperbolic = op == Op::Sinh || op == Op::Cosh;
    Known steep = op == Op::Exp || op == Op::Expm1 || hyperbolic
                      ? lawOfSteepExponential(hyperbolic && isAtMostZero(w.c) ? Law{Ball() - w.c, w.p} : w)
                      : std::nullopt;
    if (!steep || op == Op::Exp)
        return steep;
    // The other exponential of a hyperbolic function is at most 1 in size.
    const Known whole = lawOfSum(*steep, {Ball().widened(Wide::from(1))});
    return whole && hyperbolic ? lawOfProduct(*whole, {exactly(0.5)}) : whole;
}

Known lawOf(const Term& part, const std::vector<Known>& x) {
    if (std::ranges::any_of(x, [](const Known& law) {
            return !law || !law->c.isFinite() || (law->vast && law->c.containsZero());
        }))
        return std::nullopt;
    const Law& a = *x.front();
    const Law& b = *x.back();
    const auto scaled = [](const Law& law, const Ball& factor) {
        return Law{law.c * factor, law.p, law.logs * factor, law.vast};
    };
    switch (part.op()) {
    case Op::Negate:
        return scaled(a, exactly(-1));
    case Op::Add:
    case Op::Subtract:
        return lawOfSum(a, scaled(b, exactly(part.op() == Op::Add ? 1 : -1)));
    case Op::Multiply:
        return part[0].isConstant()   ? scaled(b, a.c)
               : part[1].isConstant() ? scaled(a, b.c)
                                      : lawOfProduct(a, b);
    case Op::Divide: {
        const Law divisor = withoutLogs(b);
        const Ball inverse = exactly(1) / divisor.c;
        return lawOfProduct(a, {b.vast ? Ball().widened(inverse.reach()) : inverse, Ball() - divisor.p});
    }
    case Op::Exp:
        if (!isZero(a.logs)) // a power, whose imaginary part only turns it
            return Law{acb_is_real(raw(a.logs)) != 0 ? exp(a.c) : Ball().widened(exp(a.c).reach()),
                       a.logs.real()};
        [[fallthrough]];
    default:
        return x.size() > 1 || a.vast ? std::nullopt : lawOfFunction(part, withoutLogs(a));
    }
}

} // namespace

std::optional<TailBound> boundTail(const Term& g, double from) {
    const auto rule = [from](const Term& part, const std::vector<Known>& operands) -> Known {
        if (part.isConstant())
            return Law{constantAsBall(part, Ball::defaultBits)};
        return part.op() == Op::Variable ? Law{exactly(from), exactly(1)} : lawOf(part, operands);
    };
    const auto found = fold<Known>(g, rule);
    if (!found || found->vast)
        return std::nullopt;
    const Law law = withoutLogs(*found);
    const Ball size = law.c * exactly(from) / (law.p + exactly(1));
    if (!size.isFinite() || !isAtMostZero(law.p + exactly(1)))
        return std::nullopt;
    return TailBound{size.reach(), law.p.toWide().toComplex().real()};
}

} // namespace trapeze
