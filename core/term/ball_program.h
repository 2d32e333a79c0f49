#pragma once

#include "core/precise/ball.h"
#include "core/term/term.h"

namespace trapeze {

/// The bits that so many decimal digits take.
inline long bitsFor(int digits) {
    return (digits * 3322L + 999) / 1000;
}

/// A constant to `bits`, with typed decimals read exactly.
Ball constantAsBall(const Term& constant, long bits);

/// Whether a constant cannot be told from 0 with some hundreds of digits.
inline bool isZeroInBalls(const Term& constant) {
    constexpr long bits = 1200; // more than the range of doubles
    const Ball value = constantAsBall(constant, bits);
    return value.isFinite() && value.containsZero();
}

/// A Term compiled for many-digit arithmetic. It keeps scratch values, so each thread needs its own.
class BallProgram {
public:
    BallProgram(const Term& term, long bits);

    Ball operator()(const Ball& point);

private:
    struct Step {
        Op op;
        std::size_t result;
        std::vector<std::size_t> operands;
    };

    std::vector<Step> steps_;
    std::vector<Ball> values_; ///< the first is the variable
    std::size_t output_ = 0;
    double cost_;
};

} // namespace trapeze
