#include "core/term/end_rewrite.h"

#include "core/term/kernels.h"

namespace trapeze {
namespace {

/// A part has settled if it is this near its limit at the probe, relatively. The test only has to tell a true
/// limit from a false one, since the split is exact either way.
constexpr double settlingTolerance = 1e-3;

/// whole = limit + offset, exactly. A part that does not settle has the limit 0.
struct SplitPart {
    Term whole;
    Term limit;
    Term offset;
    Wide probed; ///< the plain formula's value at the probe

    bool hasLimit() const { return !limit.value().isZero(); }
};

struct Parts {
    Term limit;
    Term offset;
};

/// Zero if `value` is no more than the rounding error of numbers of the size `scale`, as sin π is.
Term cleaned(const Term& value, const Term& scale) {
    constexpr double roundingNoise = 8 * epsilon; // a limit has been through several operations
    return sizeRatio(value.value(), scale.value()) < roundingNoise ? 0 : value;
}

bool liesOnCut(const Term& constant) {
    return constant.value().isReal() && constant.value().mantissa.real() <= 0;
}

Parts splitHyperbolic(Op op, const SplitPart& a) {
    const Term same = cleaned(Term::apply(op, {a.limit}), a.limit);
    const Term twin = cleaned(op == Op::Sinh ? cosh(a.limit) : sinh(a.limit), a.limit);
    const Term half = sinh(a.offset / 2);
    return {same, 2 * same * half * half + twin * sinh(a.offset)};
}

std::optional<Parts> splitTanh(const SplitPart& a) {
    constexpr double saturation = 4; // tanh 4 is within settlingTolerance of 1
    const double far = a.probed.toComplex().real();
    if (!a.hasLimit() && std::abs(far) > saturation) {
        const double side = far > 0 ? 1 : -1;
        return Parts{side, -2 * side / (exp(2 * side * a.whole) + 1)};
    }
    if (cleaned(cosh(a.limit), a.limit).isExactly(0)) // a pole, as of tan at π/2
        return Parts{0, 1 / tanh(a.offset)};
    return Parts{cleaned(tanh(a.limit), a.limit), sinh(a.offset) / (cosh(a.limit) * cosh(a.whole))};
}

std::optional<Parts> splitErf(Op op, const SplitPart& a) {
    constexpr double saturation = 2.5; // erfc 2.5 is within settlingTolerance of 0
    const double far = a.probed.toComplex().real();
    if (a.hasLimit() || !(std::abs(far) > saturation))
        return std::nullopt;
    const double side = far > 0 ? 1 : -1;
    const Term rest = side * Term::apply(Op::Erfc, {side * a.whole});
    return op == Op::Erf ? Parts{side, -rest} : Parts{1 - side, rest};
}

std::optional<Parts> splitLog(const Term& limit, const Term& offset) {
    if (liesOnCut(limit))
        return std::nullopt;
    return Parts{cleaned(log(limit), 1), log1p(offset / limit)};
}

/// An Op needs no case here: without one it keeps its plain form, and counts as having no limit.
std::optional<Parts> splitOperation(const Term& whole, Op op, const std::vector<SplitPart>& x) {
    const SplitPart& a = x.front();
    const SplitPart& b = x.back();
    switch (op) {
    case Op::Add:
    case Op::Subtract:
        return Parts{cleaned(Term::apply(op, {a.limit, b.limit}), a.limit),
                     Term::apply(op, {a.offset, b.offset})};
    case Op::Negate:
    case Op::Conjugate:
        return Parts{Term::apply(op, {a.limit}), Term::apply(op, {a.offset})};
    case Op::Multiply:
        return Parts{a.limit * b.limit, a.limit * b.offset + a.offset * b.whole};
    case Op::Divide:
        return Parts{a.limit / b.limit, (a.offset - a.limit / b.limit * b.offset) / b.whole};
    case Op::Exp:
    case Op::Expm1:
        return Parts{cleaned(Term::apply(op, {a.limit}), op == Op::Exp ? 0 : a.limit),
                     exp(a.limit) * expm1(a.offset)};
    case Op::Log:
        return splitLog(a.limit, a.offset);
    case Op::Log1p:
        if (cleaned(1 + a.limit, 1).value().isZero())
            return Parts{0, log(a.offset)};
        return splitLog(1 + a.limit, a.offset);
    case Op::Sqrt:
        return Parts{sqrt(a.limit), a.offset / (whole + sqrt(a.limit))};
    case Op::Sinh:
    case Op::Cosh:
        return splitHyperbolic(op, a);
    case Op::Tanh:
        return splitTanh(a);
    case Op::Erf:
    case Op::Erfc:
        return splitErf(op, a);
    case Op::Where: {
        const SplitPart& taken = a.probed.mantissa.real() >= 0 ? x[1] : x[2];
        // The other branch may take over before the plain formula does.
        const auto offsetOf = [&taken](const SplitPart& branch) {
            return &branch == &taken ? branch.offset : branch.whole - taken.limit;
        };
        return Parts{taken.limit, where(a.whole, offsetOf(x[1]), offsetOf(x[2]))};
    }
    default:
        return std::nullopt;
    }
}

/// Whether `op` can turn operands with these limits into a vanishing, or singular, difference.
bool canCancel(Op op, const std::vector<SplitPart>& x) {
    // An exponential has the limit 0 only by underflow.
    const bool scaling = op == Op::Multiply || op == Op::Divide || op == Op::Where || op == Op::Exp;
    return !scaling && x.front().hasLimit();
}

SplitPart splitPart(const Term& part, const std::vector<SplitPart>& operands, const Approach& approach) {
    if (part.isConstant())
        return {part, part, 0, part.value()};
    if (part.op() == Op::Variable) {
        const Term limit = approach.limit.value_or(0);
        return {part, limit, part - limit, Wide::from(approach.probe)};
    }

    std::vector<Term> wholes;
    std::vector<Wide> probed;
    for (const SplitPart& operand : operands) {
        wholes.push_back(operand.whole);
        probed.push_back(operand.probed);
    }
    const Term plain = Term::apply(part.op(), wholes);
    const Wide value = applyOnce(part.op(), probed);
    const std::optional<Parts> parts = splitOperation(plain, part.op(), operands);
    if (parts && parts->limit.value().isZero() && canCancel(part.op(), operands)) {
        const Term outwards = approach.side * (Term::variable() - approach.handover);
        return {where(outwards, parts->offset, plain), 0, parts->offset, value};
    }
    const bool settles = parts && !parts->limit.value().isZero() &&
                         sizeRatio(value - parts->limit.value(), parts->limit.value()) < settlingTolerance;
    return settles ? SplitPart{plain, parts->limit, parts->offset, value} : SplitPart{plain, 0, plain, value};
}

} // namespace

Term keepAccurateTowards(const Term& term, const Approach& approach) {
    return fold<SplitPart>(term,
                           [&approach](const Term& part, const std::vector<SplitPart>& operands) {
                               return splitPart(part, operands, approach);
                           })
        .whole;
}

} // namespace trapeze
