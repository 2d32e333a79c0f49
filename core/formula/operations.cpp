#include "core/formula/operations.h"

#include "core/formula/term.h"
#include "core/precise/arb.h"

#include <algorithm>

namespace trapeze {
namespace {

using Balls = Operation::Balls;
using Rounding = Operation::Rounding;
using Terms = std::vector<Term>;
using Zeros = Operation::Zeros;

template <auto function>
void unaryArb(Ball& result, const Balls& x) {
    function(raw(result), raw(*x[0]), result.bits());
}

template <auto function>
void binaryArb(Ball& result, const Balls& x) {
    function(raw(result), raw(*x[0]), raw(*x[1]), result.bits());
}

/// A literal and the variable have values that no rule could supply.
void givenByCaller(Ball& /*result*/, const Balls& /*x*/) {}

void modulusOfBall(Ball& result, const Balls& x) {
    acb_abs(acb_realref(raw(result)), raw(*x[0]), result.bits());
    arb_zero(acb_imagref(raw(result)));
}

void realPartOfBall(Ball& result, const Balls& x) {
    acb_set_arb(raw(result), acb_realref(raw(*x[0])));
}

void chooseBall(Ball& result, const Balls& x) {
    const bool negative = arf_sgn(arb_midref(acb_realref(raw(*x[0])))) < 0;
    acb_set(raw(result), raw(negative ? *x[2] : *x[1]));
}

template <int slope>
Term constantSlope(const Term& /*y*/, const Terms& /*d*/) {
    return slope;
}

/// An operation that is linear over the reals commutes with the derivative.
Term linearRule(const Term& y, const Terms& d) {
    return Term::apply(y.op(), d);
}

Terms nowhere(const Term& /*y*/) {
    return {};
}

constexpr auto operationTable = std::to_array<Operation>({
    {.op = Op::Literal,
     .name = "",
     .arity = 0,
     .manyDigits = givenByCaller,
     .derivative = constantSlope<0>,
     .analytic = true,
     .poles = nowhere,
     .cuts = nowhere,
     .folds = nowhere,
     .zeros = Zeros::Own,
     .rounding = Rounding::Bounded,
     .repeatsUpwards = false},

    {.op = Op::Pi,
     .name = "",
     .arity = 0,
     .manyDigits = [](Ball& result, const Balls&) { acb_const_pi(raw(result), result.bits()); },
     .derivative = constantSlope<0>,
     .analytic = true,
     .poles = nowhere,
     .cuts = nowhere,
     .folds = nowhere,
     .zeros = Zeros::None,
     .rounding = Rounding::Bounded,
     .repeatsUpwards = false},

    {.op = Op::Variable,
     .name = "",
     .arity = 0,
     .manyDigits = givenByCaller,
     .derivative = constantSlope<1>,
     .analytic = true,
     .poles = nowhere,
     .cuts = nowhere,
     .folds = nowhere,
     .zeros = Zeros::Own,
     .rounding = Rounding::Bounded,
     .repeatsUpwards = false},

    {.op = Op::Add,
     .name = "",
     .arity = 2,
     .manyDigits = binaryArb<acb_add>,
     .derivative = linearRule,
     .analytic = true,
     .poles = nowhere,
     .cuts = nowhere,
     .folds = nowhere,
     .zeros = Zeros::Own,
     .rounding = Rounding::Arithmetic,
     .repeatsUpwards = false},

    {.op = Op::Subtract,
     .name = "",
     .arity = 2,
     .manyDigits = binaryArb<acb_sub>,
     .derivative = linearRule,
     .analytic = true,
     .poles = nowhere,
     .cuts = nowhere,
     .folds = nowhere,
     .zeros = Zeros::Own,
     .rounding = Rounding::Arithmetic,
     .repeatsUpwards = false},

    {.op = Op::Multiply,
     .name = "",
     .arity = 2,
     .manyDigits = binaryArb<acb_mul>,
     .derivative = [](const Term& y, const Terms& d) { return d[0] * y[1] + y[0] * d[1]; },
     .analytic = true,
     .poles = nowhere,
     .cuts = nowhere,
     .folds = nowhere,
     .zeros = Zeros::OfBothOperands,
     .rounding = Rounding::Arithmetic,
     .repeatsUpwards = false},

    {.op = Op::Divide,
     .name = "",
     .arity = 2,
     .manyDigits = binaryArb<acb_div>,
     .derivative = [](const Term& y, const Terms& d) { return (d[0] - y * d[1]) / y[1]; },
     .analytic = true,
     .poles = [](const Term& y) { return Terms{y[1]}; },
     .cuts = nowhere,
     .folds = nowhere,
     .zeros = Zeros::OfFirstOperand,
     .rounding = Rounding::Arithmetic,
     .repeatsUpwards = false},

    {.op = Op::Negate,
     .name = "",
     .arity = 1,
     .manyDigits = [](Ball& result, const Balls& x) { acb_neg(raw(result), raw(*x[0])); },
     .derivative = linearRule,
     .analytic = true,
     .poles = nowhere,
     .cuts = nowhere,
     .folds = nowhere,
     .zeros = Zeros::OfFirstOperand,
     .rounding = Rounding::Arithmetic,
     .repeatsUpwards = false},

    {.op = Op::Exp,
     .name = "exp",
     .arity = 1,
     .manyDigits = unaryArb<acb_exp>,
     .derivative = [](const Term& y, const Terms& d) { return exp(y[0]) * d[0]; },
     .analytic = true,
     .poles = nowhere,
     .cuts = nowhere,
     .folds = nowhere,
     .zeros = Zeros::None,
     .rounding = Rounding::GrowsWithArgument,
     .repeatsUpwards = false},

    {.op = Op::Expm1,
     .name = "expm1",
     .arity = 1,
     .manyDigits = unaryArb<acb_expm1>,
     .derivative = [](const Term& y, const Terms& d) { return exp(y[0]) * d[0]; },
     .analytic = true,
     .poles = nowhere,
     .cuts = nowhere,
     .folds = nowhere,
     .zeros = Zeros::Own,
     .rounding = Rounding::Bounded,
     .repeatsUpwards = true},

    {.op = Op::Log,
     .name = "log",
     .arity = 1,
     .manyDigits = unaryArb<acb_log>,
     .derivative = [](const Term& y, const Terms& d) { return d[0] / y[0]; },
     .analytic = true,
     .poles = nowhere,
     .cuts = [](const Term& y) { return Terms{y[0]}; },
     .folds = nowhere,
     .zeros = Zeros::Own,
     .rounding = Rounding::Bounded,
     .repeatsUpwards = false},

    {.op = Op::Log1p,
     .name = "log1p",
     .arity = 1,
     .manyDigits = unaryArb<acb_log1p>,
     .derivative = [](const Term& y, const Terms& d) { return d[0] / (1 + y[0]); },
     .analytic = true,
     .poles = nowhere,
     .cuts = [](const Term& y) { return Terms{1 + y[0]}; },
     .folds = nowhere,
     .zeros = Zeros::Own,
     .rounding = Rounding::Bounded,
     .repeatsUpwards = false},

    {.op = Op::Sqrt,
     .name = "sqrt",
     .arity = 1,
     .manyDigits = unaryArb<acb_sqrt>,
     .derivative = [](const Term& y, const Terms& d) { return d[0] / (2 * y); },
     .analytic = true,
     .poles = nowhere,
     .cuts = [](const Term& y) { return Terms{y[0]}; },
     .folds = nowhere,
     .zeros = Zeros::OfFirstOperand,
     .rounding = Rounding::Bounded,
     .repeatsUpwards = false},

    {.op = Op::Sinh,
     .name = "sinh",
     .arity = 1,
     .manyDigits = unaryArb<acb_sinh>,
     .derivative = [](const Term& y, const Terms& d) { return cosh(y[0]) * d[0]; },
     .analytic = true,
     .poles = nowhere,
     .cuts = nowhere,
     .folds = nowhere,
     .zeros = Zeros::Own,
     .rounding = Rounding::GrowsWithArgument,
     .repeatsUpwards = true},

    {.op = Op::Cosh,
     .name = "cosh",
     .arity = 1,
     .manyDigits = unaryArb<acb_cosh>,
     .derivative = [](const Term& y, const Terms& d) { return sinh(y[0]) * d[0]; },
     .analytic = true,
     .poles = nowhere,
     .cuts = nowhere,
     .folds = nowhere,
     .zeros = Zeros::Own,
     .rounding = Rounding::GrowsWithArgument,
     .repeatsUpwards = true},

    {.op = Op::Tanh,
     .name = "tanh",
     .arity = 1,
     .manyDigits = unaryArb<acb_tanh>,
     // Not 1 − tanh², which rounds to zero in the tails.
     .derivative = [](const Term& y, const Terms& d) { return d[0] / (cosh(y[0]) * cosh(y[0])); },
     .analytic = true,
     .poles = [](const Term& y) { return Terms{cosh(y[0])}; },
     .cuts = nowhere,
     .folds = nowhere,
     .zeros = Zeros::Own,
     .rounding = Rounding::Bounded,
     .repeatsUpwards = true},

    {.op = Op::Abs,
     .name = "abs",
     .arity = 1,
     .manyDigits = modulusOfBall,
     .derivative = [](const Term& y, const Terms& d) { return real(conj(y[0]) * d[0]) / y; },
     .analytic = false,
     .poles = nowhere,
     .cuts = nowhere,
     .folds = [](const Term& y) { return Terms{y[0]}; },
     .zeros = Zeros::Own,
     .rounding = Rounding::Bounded,
     .repeatsUpwards = false},

    {.op = Op::Real,
     .name = "re",
     .arity = 1,
     .manyDigits = realPartOfBall,
     .derivative = linearRule,
     .analytic = false,
     .poles = nowhere,
     .cuts = nowhere,
     .folds = nowhere,
     .zeros = Zeros::Own,
     .rounding = Rounding::Bounded,
     .repeatsUpwards = false},

    {.op = Op::Conjugate,
     .name = "conj",
     .arity = 1,
     .manyDigits = [](Ball& result, const Balls& x) { acb_conj(raw(result), raw(*x[0])); },
     .derivative = linearRule,
     .analytic = false,
     .poles = nowhere,
     .cuts = nowhere,
     .folds = nowhere,
     .zeros = Zeros::Own,
     .rounding = Rounding::Bounded,
     .repeatsUpwards = false},

    {.op = Op::Where,
     .name = "",
     .arity = 3,
     .manyDigits = chooseBall,
     .derivative = [](const Term& y, const Terms& d) { return where(y[0], d[1], d[2]); },
     .analytic = true,
     .poles = nowhere,
     .cuts = nowhere,
     .folds = [](const Term& y) { return Terms{real(y[0])}; },
     .zeros = Zeros::Own,
     .rounding = Rounding::Bounded,
     .repeatsUpwards = false},
});

constexpr bool rowsFollowTheOps() {
    for (std::size_t k = 0; k < operationTable.size(); ++k) {
        if (operationTable[k].op != static_cast<Op>(k))
            return false;
    }
    return true;
}

static_assert(operationTable.size() == opCount, "each Op needs one row");
static_assert(rowsFollowTheOps(), "the rows must be in the order of the Ops");
static_assert(std::ranges::max(operationTable, {}, &Operation::arity).arity <= mostOperands);

} // namespace

std::span<const Operation> operations() {
    return operationTable;
}

const Operation& operationOf(Op op) {
    return operationTable[static_cast<std::size_t>(op)];
}

std::vector<Term> lociOf(const Term& f, Operation::Locus Operation::* rule) {
    Terms loci;
    for (const Term& part : varyingParts(f)) {
        const Terms ofPart = (operationOf(part.op()).*rule)(part);
        loci.insert(loci.end(), ofPart.begin(), ofPart.end());
    }
    return loci;
}

} // namespace trapeze
