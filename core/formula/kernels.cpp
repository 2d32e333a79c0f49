#include "core/formula/kernels.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/formula/kernels.cpp"
#include <hwy/foreach_target.h>

#include "core/formula/wide_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace trapeze::HWY_NAMESPACE {
namespace {

template <Op op>
HWY_INLINE W compute(const W& a, const W& b, const W& c) {
    switch (op) {
    case Op::Add:
        return add(a, b);
    case Op::Subtract:
        return add(a, negate(b));
    case Op::Multiply:
        return multiply(a, b);
    case Op::Divide:
        return divide(a, b);
    case Op::Negate:
        return negate(a);
    case Op::Exp:
        return exp(a);
    case Op::Expm1:
        return expm1(a);
    case Op::Log:
        return log(a);
    case Op::Log1p:
        return log1p(a);
    case Op::Sqrt:
        return sqrt(a);
    case Op::Sinh:
        return hyperbolic<true>(a);
    case Op::Cosh:
        return hyperbolic<false>(a);
    case Op::Tanh:
        return tanh(a);
    case Op::Abs:
        return normalised(hn::Sqrt(a.re * a.re + a.im * a.im), all(0), a.exponent);
    case Op::Real:
        return normalised(a.re + poison(a), all(0), a.exponent);
    case Op::Conjugate:
        return {a.re, hn::Neg(a.im), a.exponent};
    case Op::Where:
        return choose(a.re >= all(0), b, c);
    default:
        return normalised(a.re, a.im, all(0));
    }
}

template <Op op>
void runInstruction(const Instruction& instruction, Block* registers, std::size_t lanes) {
    const auto [a, b, c] = instruction.operands;
    Block& out = registers[instruction.result];
    for (std::size_t lane = 0; lane < lanes; lane += hn::Lanes(Doubles())) {
        const W result =
            compute<op>(load(registers[a], lane), load(registers[b], lane), load(registers[c], lane));
        hn::Store(result.re, Doubles(), &out.re[lane]);
        hn::Store(result.im, Doubles(), &out.im[lane]);
        hn::Store(result.exponent, Doubles(), &out.exponent[lane]);
    }
}

template <std::size_t... ops>
constexpr auto kernelTable(std::index_sequence<ops...> /*ops*/) {
    return std::array{&runInstruction<static_cast<Op>(ops)>...};
}

void executeAll(std::span<const Instruction> instructions, Block* registers, std::size_t lanes) {
    static constexpr auto kernels =
        kernelTable(std::make_index_sequence<static_cast<std::size_t>(Op::Where) + 1>());
    for (const Instruction& instruction : instructions)
        kernels[static_cast<std::size_t>(instruction.op)](instruction, registers, lanes);
}

} // namespace
} // namespace trapeze::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace trapeze {

HWY_EXPORT(executeAll);

void execute(std::span<const Instruction> instructions, Block* registers, std::size_t lanes) {
    HWY_DYNAMIC_DISPATCH(executeAll)(instructions, registers, lanes);
}

void Block::fill(const Wide& value, std::size_t lanes) {
    std::fill_n(re.begin(), lanes, value.mantissa.real());
    std::fill_n(im.begin(), lanes, value.mantissa.imag());
    std::fill_n(exponent.begin(), lanes, value.exponent);
}

Wide applyOnce(Op op, std::span<const Wide> operands) {
    std::array<Block, 3> registers; // NOLINT(*-member-init): only the lanes filled below are read
    for (std::size_t k = 0; k < registers.size(); ++k)
        registers[k].fill(k < operands.size() ? operands[k] : Wide(), widestVector);
    const Instruction instruction{op, 0, {0, 1, 2}};
    execute({&instruction, 1}, registers.data(), 1);
    return registers[0].at(0);
}

} // namespace trapeze
#endif
