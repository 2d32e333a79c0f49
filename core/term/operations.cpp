#include "core/term/operations.h"

#include "core/term/ball_rules.h"
#include "core/term/special_rules.h"
#include "core/term/term.h"

#include <algorithm>

namespace trapeze {
namespace {

using Balls = Operation::Balls;
using Rounding = Operation::Rounding;
using Zeros = Operation::Zeros;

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

/// The phase of a function that oscillates as its argument goes up, as exp does.
Terms upwards(const Term& y) {
    return {real(-Term::i() * y.operands().back())};
}

/// What the rows of the special functions share.
constexpr Operation special(Op op, std::string_view name, std::size_t arity, std::size_t cost,
                            Operation::ManyDigits manyDigits, Operation::ChainRule derivative,
                            Operation::Locus poles, Operation::Locus cuts, Operation::Locus phases,
                            Zeros zeros = Zeros::Own) {
    return {op,   name,    arity,  manyDigits, derivative,        true,  poles,
            cuts, nowhere, phases, zeros,      Rounding::Special, false, cost};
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
     .phases = nowhere,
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
     .phases = nowhere,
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
     .phases = nowhere,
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
     .phases = nowhere,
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
     .phases = nowhere,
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
     .phases = nowhere,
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
     .phases = nowhere,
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
     .phases = nowhere,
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
     .phases = upwards,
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
     .phases = upwards,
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
     .phases = nowhere,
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
     .phases = nowhere,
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
     .phases = nowhere,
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
     .phases = upwards,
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
     .phases = upwards,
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
     .phases = upwards,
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
     .phases = nowhere,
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
     .phases = nowhere,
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
     .phases = nowhere,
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
     .phases = nowhere,
     .zeros = Zeros::Own,
     .rounding = Rounding::Bounded,
     .repeatsUpwards = false},
    {.op = Op::Floor,
     .name = "floor",
     .arity = 1,
     .manyDigits = floorOfBall,
     .derivative = constantSlope<0>,
     .analytic = true,
     .poles = nowhere,
     .cuts = nowhere,
     .folds = [](const Term& y) { return Terms{sinh(Term::i() * Term::pi() * real(y[0]))}; },
     .phases = [](const Term& y) { return Terms{2 * Term::pi() * real(y[0])}; },
     .zeros = Zeros::None,
     .rounding = Rounding::Arithmetic,
     .repeatsUpwards = false,
     .cost = 10},
    special(
        Op::Gamma, "gamma", 1, 200, specialArb<arb::gamma, 12>,
        [](const Term& y, const Terms& d) { return y * digammaOf(y[0]) * d[0]; }, atWholeNumbers, nowhere,
        nowhere, Zeros::None),
    special(
        Op::ReciprocalGamma, "rgamma", 1, 200, specialArb<arb::reciprocalGamma, 12>,
        [](const Term& y, const Terms& d) { return -y * digammaOf(y[0]) * d[0]; }, nowhere, nowhere, nowhere),
    special(
        Op::LogGamma, "loggamma", 1, 200, specialArb<arb::logGamma, 12>,
        [](const Term& y, const Terms& d) { return digammaOf(y[0]) * d[0]; }, atWholeNumbers,
        [](const Term& y) { return Terms{y[0]}; }, nowhere),
    special(
        Op::Zeta, "zeta", 1, 10000, zetaOfBall, zetaSlope, [](const Term& y) { return Terms{y[0] - 1}; },
        nowhere, nowhere),
    special(Op::Erf, "erf", 1, 200, specialArb<arb::erf, 15>, erfSlope, nowhere, nowhere, nowhere),
    special(Op::Erfc, "erfc", 1, 200, specialArb<arb::erfc, 15>, erfSlope, nowhere, nowhere, nowhere),
    special(
        Op::Faddeeva, "faddeeva", 1, 200, specialArb<arb::faddeeva, 20>,
        [](const Term& y, const Terms& d) { return 2 * (Term::i() / sqrt(Term::pi()) - y[0] * y) * d[0]; },
        nowhere, nowhere, nowhere),
    special(
        Op::Polygamma, "polygamma", 2, 200, specialArb<arb::polygamma, 60>,
        [](const Term& y, const Terms& d) { return Term::apply(Op::Polygamma, {y[0] + 1, y[1]}) * d[1]; },
        atWholeNumbers, polygammaCut, nowhere),
    special(Op::BesselJ, "besselj", 2, 5000, specialArb<arb::besselJ, 35>, besselSlope, nowhere, besselCut,
            sideways),
    special(Op::BesselY, "bessely", 2, 5000, specialArb<arb::besselY, 220>, besselSlope, nowhere, besselCut,
            sideways),
    special(Op::BesselI, "besseli", 2, 5000, specialArb<arb::besselI, 35>, besselSlope, nowhere, besselCut,
            upwards),
    special(Op::BesselK, "besselk", 2, 5000, specialArb<arb::besselK, 200>, besselSlope, nowhere, besselCut,
            upwards),
    special(Op::Hankel1, "hankel1", 2, 5000, specialArb<arb::hankel1, 220>, besselSlope, nowhere, besselCut,
            sideways),
    special(Op::Hankel2, "hankel2", 2, 5000, specialArb<arb::hankel2, 220>, besselSlope, nowhere, besselCut,
            sideways),
    special(Op::AiryAi, "", 2, 10000, specialArb<arb::airyAi, 25>, airySlope, nowhere, nowhere, airyPhase),
    special(Op::AiryBi, "", 2, 10000, specialArb<arb::airyBi, 25>, airySlope, nowhere, nowhere, airyPhase),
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
