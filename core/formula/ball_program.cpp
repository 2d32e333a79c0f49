#include "core/formula/ball_program.h"

#include "core/precise/arb.h"

namespace trapeze {
namespace {

using Unary = void (*)(acb_ptr, acb_srcptr, slong);

Unary unaryFunction(Op op) {
    switch (op) {
    case Op::Exp:
        return acb_exp;
    case Op::Expm1:
        return acb_expm1;
    case Op::Log:
        return acb_log;
    case Op::Log1p:
        return acb_log1p;
    case Op::Sqrt:
        return acb_sqrt;
    case Op::Sinh:
        return acb_sinh;
    case Op::Cosh:
        return acb_cosh;
    case Op::Tanh:
        return acb_tanh;
    case Op::Abs:
        return [](acb_ptr result, acb_srcptr x, slong bits) {
            acb_abs(acb_realref(result), x, bits);
            arb_zero(acb_imagref(result));
        };
    case Op::Real:
        return [](acb_ptr result, acb_srcptr x, slong) { acb_set_arb(result, acb_realref(x)); };
    case Op::Conjugate:
        return [](acb_ptr result, acb_srcptr x, slong) { acb_conj(result, x); };
    default:
        return [](acb_ptr result, acb_srcptr x, slong) { acb_neg(result, x); };
    }
}

/// `operand(k)` gives the k-th operand.
template <class Operand>
void compute(Op op, const Ball& result, Operand operand) {
    acb_ptr out = raw(result);
    const long bits = result.bits();
    switch (op) {
    case Op::Add:
        return acb_add(out, operand(0), operand(1), bits);
    case Op::Subtract:
        return acb_sub(out, operand(0), operand(1), bits);
    case Op::Multiply:
        return acb_mul(out, operand(0), operand(1), bits);
    case Op::Divide:
        return acb_div(out, operand(0), operand(1), bits);
    case Op::Where:
        return acb_set(out, operand(arf_sgn(arb_midref(acb_realref(operand(0)))) >= 0 ? 1 : 2));
    default:
        return unaryFunction(op)(out, operand(0), bits);
    }
}

} // namespace

Ball constantAsBall(const Term& constant, long bits) {
    const auto evaluate = [bits](const Term& part, const std::vector<Ball>& operands) {
        if (part.op() == Op::Pi)
            return piBall(bits);
        if (part.op() == Op::Literal)
            return part.digits().empty() ? Ball(part.value(), bits) : Ball::fromDecimal(part.digits(), bits);
        Ball result(bits);
        compute(part.op(), result, [&operands](std::size_t k) { return raw(operands[k]); });
        return result;
    };
    return fold<Ball>(constant, evaluate, true);
}

BallProgram::BallProgram(const Term& term, long bits) : values_{Ball(bits)} {
    std::unordered_map<std::size_t, std::size_t> slots = {{Term::variable().fingerprint(), 0}};
    const auto slotOf = [&](const Term& part) {
        const auto [found, isNew] = slots.try_emplace(part.fingerprint(), values_.size());
        if (isNew)
            values_.push_back(part.isConstant() ? constantAsBall(part, bits).midpoint() : Ball(bits));
        return found->second;
    };
    for (const Term& part : varyingParts(term)) {
        if (part.op() == Op::Variable)
            continue;
        Step step{part.op(), slotOf(part), {}};
        for (const Term& operand : part.operands())
            step.operands.push_back(slotOf(operand));
        steps_.push_back(step);
    }
    output_ = slotOf(term);
}

Ball BallProgram::operator()(const Ball& point) {
    values_.front() = point;
    for (const Step& step : steps_) {
        const Ball& result = values_[step.result];
        compute(step.op, result, [&](std::size_t k) { return raw(values_[step.operands[k]]); });
        // Plain floating point, as with doubles: a radius would swallow the far tails and straddle cuts.
        if (result.isFinite())
            acb_get_mid(raw(result), raw(result));
    }
    return values_[output_];
}

} // namespace trapeze
