#include "core/term/operations.h"

#include "core/precise/arb.h"
#include "core/precise/arb_functions.h"
#include "core/term/term.h"
#include "core/term/work.h"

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

/// A test that straddles 0 leaves both values possible.
void chooseBall(Ball& result, const Balls& x) {
    arb_srcptr test = acb_realref(raw(*x[0]));
    if (arb_is_nonnegative(test) != 0 || arb_is_negative(test) != 0)
        acb_set(raw(result), raw(arb_is_negative(test) != 0 ? *x[2] : *x[1]));
    else
        acb_union(raw(result), raw(*x[1]), raw(*x[2]), result.bits());
}

void floorOfBall(Ball& result, const Balls& x) {
    arb_floor(acb_realref(raw(result)), acb_realref(raw(*x[0])), result.bits());
    arb_zero(acb_imagref(raw(result)));
}

/// How many times longer Arb takes with so many bits than with 128, as measured.
double slowingBy(long bits) {
    const double words = std::max(1.0, static_cast<double>(bits) / 128);
    return words * (1 + words / 24);
}

/// Arb's series for special functions may cancel, so they get more bits until the result has enough. One
/// value takes about `thousands` × 1000 arithmetic operations on doubles, and a third of that far from the
/// origin.
template <auto function, int thousands>
void specialArb(Ball& result, const Balls& x) {
    constexpr long mostFactor = 32;
    constexpr long tolerableLoss = 8;
    constexpr long wideBall =
        24; // bits; the radius of such a ball is what spoils the result, and not rounding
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

/// Arb's series for ζ grows longer with the height.
void zetaOfBall(Ball& result, const Balls& x) {
    constexpr double costOfUnitHeight = 600;
    constexpr double highest = 0x1p16; // beyond it Arb is not even asked
    const double height = std::abs(x[0]->toWide().toComplex().imag());
    spend(height < highest ? costOfUnitHeight * height * slowingBy(result.bits()) : 0);
    specialArb<arb::zeta, 120>(result, x);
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

/// The phase of a function that oscillates as its argument goes up, as exp does, or to the right, as J does.
Terms upwards(const Term& y) {
    return {real(-Term::i() * y.operands().back())};
}

Terms sideways(const Term& y) {
    return {real(y[1])};
}

Terms airyPhase(const Term& y) {
    return {real(y[1] * sqrt(-y[1])) * 2 / 3};
}

/// The gamma functions are singular at 0, −1, −2 and so on. On the line where the two branches meet, both are
/// i times something positive, so no ball there holds 0.
Terms atWholeNumbers(const Term& y) {
    const Term& x = y.operands().back();
    return {where(x - 0.5, Term::i(), sinh(Term::i() * Term::pi() * x))};
}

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

/// From the neighbouring orders (DLMF 10.6.1 and 10.29.1); `sign` is that of the higher one.
template <int sign>
Term besselSlope(const Term& y, const Terms& d) {
    const auto ofOrder = [&y](double step) { return Term::apply(y.op(), {y[0] + step, y[1]}); };
    const double below = y.op() == Op::BesselK ? -1 : 1;
    const Term inArgument = (below * ofOrder(-1) + sign * ofOrder(1)) / 2 * d[1];
    return d[0].isExactly(0)
               ? inArgument
               : inArgument +
                     numericalSlope([&y](const Term& order) { return Term::apply(y.op(), {order, y[1]}); },
                                    y[0]) *
                         d[0];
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

/// Only the derivatives of log Γ are free of its cut.
Terms polygammaCut(const Term& y) {
    return isWhole(y[0]) && y[0].number().real() >= 0 ? Terms() : Terms{y[1]};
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
    special(Op::BesselJ, "besselj", 2, 5000, specialArb<arb::besselJ, 35>, besselSlope<-1>, nowhere,
            besselCut, sideways),
    special(Op::BesselY, "bessely", 2, 5000, specialArb<arb::besselY, 220>, besselSlope<-1>, nowhere,
            besselCut, sideways),
    special(Op::BesselI, "besseli", 2, 5000, specialArb<arb::besselI, 35>, besselSlope<1>, nowhere, besselCut,
            upwards),
    special(Op::BesselK, "besselk", 2, 5000, specialArb<arb::besselK, 200>, besselSlope<-1>, nowhere,
            besselCut, upwards),
    special(Op::Hankel1, "hankel1", 2, 5000, specialArb<arb::hankel1, 220>, besselSlope<-1>, nowhere,
            besselCut, sideways),
    special(Op::Hankel2, "hankel2", 2, 5000, specialArb<arb::hankel2, 220>, besselSlope<-1>, nowhere,
            besselCut, sideways),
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

double costInBalls(const Term& term, long bits) {
    constexpr double ofArithmetic = 200;
    constexpr double ofFunction = 900;
    double cost = 0;
    for (const Term& part : varyingParts(term))
        cost += operationOf(part.op()).rounding == Rounding::Arithmetic ? ofArithmetic : ofFunction;
    return cost * slowingBy(bits);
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
