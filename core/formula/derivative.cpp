#include "core/formula/term.h"

namespace trapeze {
namespace {

/// The derivative of `y`, given those of its operands.
Term chainRule(const Term& y, const std::vector<Term>& d) {
    if (y.isConstant())
        return 0;
    switch (y.op()) {
    case Op::Add:
    case Op::Subtract:
    case Op::Negate:
    case Op::Real:
    case Op::Conjugate:
        return Term::apply(y.op(), d);
    case Op::Multiply:
        return d[0] * y[1] + y[0] * d[1];
    case Op::Divide:
        return (d[0] - y * d[1]) / y[1];
    case Op::Exp:
    case Op::Expm1:
        return exp(y[0]) * d[0];
    case Op::Log:
        return d[0] / y[0];
    case Op::Log1p:
        return d[0] / (1 + y[0]);
    case Op::Sqrt:
        return d[0] / (2 * y);
    case Op::Sinh:
        return cosh(y[0]) * d[0];
    case Op::Cosh:
        return sinh(y[0]) * d[0];
    case Op::Tanh: // not 1 − tanh², which rounds to zero in the tails
        return d[0] / (cosh(y[0]) * cosh(y[0]));
    case Op::Abs:
        return real(conj(y[0]) * d[0]) / y;
    case Op::Where:
        return where(y[0], d[1], d[2]);
    default:
        return 1;
    }
}

} // namespace

Term derivative(const Term& term) {
    return fold<Term>(term, chainRule);
}

} // namespace trapeze
