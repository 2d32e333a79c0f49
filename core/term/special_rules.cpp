#include "core/term/special_rules.h"

namespace trapeze {
namespace {

/// Of f at x, from four values on a small circle. It errs by about 1e-12, which is enough for saddles and
/// pictures.
template <class F>
Term numericalSlope(const F& f, const Term& x) {
    constexpr double radius = 0x1p-10;
    Term sum = 0;
    for (const Complex direction : {Complex(1), Complex(0, 1), Complex(-1), Complex(0, -1)})
        sum = sum + Term(std::conj(direction) / (4 * radius)) * f(x + Term(radius * direction));
    return sum;
}

} // namespace

Terms sideways(const Term& y) {
    return {real(y[1])};
}

Terms airyPhase(const Term& y) {
    return {real(y[1] * sqrt(-y[1])) * 2 / 3};
}

Terms atWholeNumbers(const Term& y) {
    const Term& x = y.operands().back();
    return {where(x - 0.5, Term::i(), sinh(Term::i() * Term::pi() * x))};
}

Term zetaSlope(const Term& y, const Terms& d) {
    const auto withoutPole = [](const Term& s) { return (s - 1) * Term::apply(Op::Zeta, {s}); };
    return (numericalSlope(withoutPole, y[0]) - y) / (y[0] - 1) * d[0];
}

Term airySlope(const Term& y, const Terms& d) {
    return (y[0].isExactly(0) ? Term::apply(y.op(), {1, y[1]}) : y[1] * Term::apply(y.op(), {0, y[1]})) *
           d[1];
}

Term digammaOf(const Term& x) {
    return Term::apply(Op::Polygamma, {0, x});
}

Term erfSlope(const Term& y, const Terms& d) {
    return (y.op() == Op::Erf ? 2 : -2) / sqrt(Term::pi()) * exp(-y[0] * y[0]) * d[0];
}

Terms besselCut(const Term& y) {
    const bool regular = y.op() == Op::BesselJ || y.op() == Op::BesselI;
    return regular && isWhole(y[0]) ? Terms() : Terms{y[1]};
}

Terms polygammaCut(const Term& y) {
    return isWhole(y[0]) && y[0].number().real() >= 0 ? Terms() : Terms{y[1]};
}

Term besselSlope(const Term& y, const Terms& d) {
    const auto ofOrder = [&y](double step) { return Term::apply(y.op(), {y[0] + step, y[1]}); };
    const double sign = y.op() == Op::BesselI ? 1 : -1; // of the higher order
    const double below = y.op() == Op::BesselK ? -1 : 1;
    const Term inArgument = (below * ofOrder(-1) + sign * ofOrder(1)) / 2 * d[1];
    return d[0].isExactly(0)
               ? inArgument
               : inArgument +
                     numericalSlope([&y](const Term& order) { return Term::apply(y.op(), {order, y[1]}); },
                                    y[0]) *
                         d[0];
}

} // namespace trapeze
