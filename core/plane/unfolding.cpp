#include "core/plane/unfolding.h"

#include "core/term/program.h"

#include <algorithm>

namespace trapeze {
namespace {

enum class Values { Complex, NeverNegative, PartlyNegative };

Values valuesAlong(const Term& w, std::span<const Piece> pieces) {
    Values values = Values::NeverNegative;
    for (const Piece& piece : pieces) {
        for (const Wide& value : Program(compose(w, piece.t))(surveyGrid(rangeOf(piece)))) {
            if (value.isFinite() && !value.isReal())
                return Values::Complex;
            values = value.mantissa.real() < 0 ? Values::PartlyNegative : values;
        }
    }
    return values;
}

Term unfolded(Op op, const Term& operand, std::span<const Piece> pieces) {
    const Term plain = Term::apply(op, {operand});
    const Term w = op == Op::Log1p ? 1 + operand : operand;
    const Values values = valuesAlong(w, pieces);
    if (op == Op::Abs)
        return values == Values::Complex ? plain : where(w, w, -w);
    if (values != Values::PartlyNegative)
        return plain;
    return where(w, plain, op == Op::Sqrt ? Term::i() * sqrt(-w) : log(-w) + Term::i() * Term::pi());
}

} // namespace

Term unfoldedAlong(const Term& f, std::span<const Piece> pieces) {
    return fold<Term>(f, [pieces](const Term& part, const std::vector<Term>& x) {
        if (x.empty())
            return part;
        const bool folds =
            std::ranges::count(std::array{Op::Abs, Op::Sqrt, Op::Log, Op::Log1p}, part.op()) > 0;
        return folds ? unfolded(part.op(), x[0], pieces) : Term::apply(part.op(), x);
    });
}

} // namespace trapeze
