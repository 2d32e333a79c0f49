#include "core/report/pictured.h"

#include "core/diagnosis/strip.h"
#include "core/precise/wording.h"

namespace trapeze {

const Term& picturedFunction(const Study& study) {
    return study.integral->recipe().summands[study.plot.summand].f;
}

std::vector<PartialLeg> partialLegsOf(const Study& study) {
    std::vector<PartialLeg> legs;
    const Recipe& recipe = study.integral->recipe();
    for (std::size_t k = 0; recipe.drawnAsOne && k < recipe.summands.size(); ++k) {
        const Term& f = recipe.summands[k].f;
        if (f.fingerprint() != picturedFunction(study).fingerprint())
            legs.push_back({study.trace.otherLines.at(k > study.plot.summand ? k - 1 : k), f});
    }
    return legs;
}

TermsPlane termsPlaneOf(const Study& study) {
    const Leg& leg = study.integral->mainLeg();
    const Interval bulk = leg.survey.worthShowing(leg.survey.peak() - 16);
    const double level = (study.plot.unit / study.integral->scale()).log2Abs();
    const double height = bulk.length() < 0.8 ? bulk.length() : 2.1; // room for the poles of tanh, at ±iπ/2
    return {.g = plainTerms(*study.integral, leg),
            .level = std::isfinite(level) ? level : 0,
            .fit = {bulk.from - 0.2, bulk.to + 0.2, -height, height},
            .range = leg.range,
            .origin = leg.piece.origin};
}

std::vector<ErrorSample> errorsByLaw(const Convergence& law, const ErrorCurve& curve) {
    const double from = law.kind == Convergence::Kind::Algebraic ? 2 : law.fitted.from;
    std::vector<ErrorSample> errors = curve.samples;
    std::erase_if(
        errors, [&](const ErrorSample& sample) { return sample.invH < from || sample.invH > law.fitted.to; });
    for (ErrorSample& sample : errors)
        sample.error = law.errorAt(sample.invH);
    return errors;
}

std::string lawFormula(const Convergence& law) {
    return law.kind == Convergence::Kind::Algebraic
               ? powerProse("h", law.order)
               : "exp(−" + prose(law.alpha, 2) + "/" + powerProse("h", law.beta) + ")";
}

std::string sizeAndPhaseProse(const Program& function, const std::string& name, Complex place) {
    constexpr double longestExponent = 1e6; // that fits into a short line
    const Wide value = function.at(place);
    if (!value.isFinite())
        return "";
    if (value.isZero() || std::abs(value.exponent) > longestExponent)
        return "|" + name + (value.exponent > 0 ? "| is vast" : "| is next to nothing");
    return "|" + name + "| = " + prose(value.abs()) + ",  arg " + name + " = " +
           prose(std::arg(value.mantissa), 2);
}

} // namespace trapeze
