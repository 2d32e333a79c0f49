#include "core/term/ball_program.h"

#include "core/precise/arb.h"
#include "core/term/operations.h"
#include "core/term/work.h"

namespace trapeze {

Ball constantAsBall(const Term& constant, long bits) {
    const auto evaluate = [bits](const Term& part, const std::vector<Ball>& operands) {
        if (part.op() == Op::Literal)
            return part.digits().empty() ? Ball(part.value(), bits) : Ball::fromDecimal(part.digits(), bits);
        Operation::Balls x{};
        for (std::size_t k = 0; k < operands.size(); ++k)
            x[k] = &operands[k];
        Ball result(bits);
        operationOf(part.op()).manyDigits(result, x);
        return result;
    };
    return fold<Ball>(constant, evaluate, true);
}

BallProgram::BallProgram(const Term& term, long bits) : values_{Ball(bits)}, cost_(costInBalls(term, bits)) {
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
    spend(cost_, 1);
    values_.front() = point;
    for (const Step& step : steps_) {
        Operation::Balls x{};
        for (std::size_t k = 0; k < step.operands.size(); ++k)
            x[k] = &values_[step.operands[k]];
        Ball& result = values_[step.result];
        operationOf(step.op).manyDigits(result, x);
        // Plain floating point, as with doubles: a radius would swallow the far tails and straddle cuts.
        if (result.isFinite())
            acb_get_mid(raw(result), raw(result));
    }
    return values_[output_];
}

} // namespace trapeze
