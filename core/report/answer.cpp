#include "core/report/answer.h"

#include "core/precise/wording.h"

#include <algorithm>

namespace trapeze {
namespace {

/// A finer sum may be off by a few times its own estimate.
constexpr double safety = 4;

std::string partText(const Ball& part, std::int64_t lastPlace, Notation notation) {
    const Decimal rough = toDecimal(part, allDigits);
    const std::int64_t digits = rough.exponent - lastPlace + 1;
    if (rough.digits.empty() || digits < 1)
        return "";
    return (notation == Notation::Print ? ordinaryText
                                        : plainText)(toDecimal(part, static_cast<int>(digits)));
}

/// Both parts to the same place, which is that of so many digits of the larger.
std::string numberText(const Ball& value, int digits, Notation notation) {
    const Wide rough = value.toWide();
    const Ball larger =
        std::abs(rough.mantissa.real()) >= std::abs(rough.mantissa.imag()) ? value.real() : value.imag();
    const std::int64_t lastPlace = toDecimal(larger, digits).exponent - digits + 1;
    const std::string re = partText(value.real(), lastPlace, notation);
    if (partText(value.imag(), lastPlace, notation).empty())
        return re.empty() ? "0" : re;
    const bool below = rough.mantissa.imag() < 0;
    const std::string im = partText(below ? Ball() - value.imag() : value.imag(), lastPlace, notation) +
                           (notation == Notation::Print ? " i" : "i");
    const std::string minus = notation == Notation::Print ? "−" : "-";
    return re.empty() ? (below ? minus : "") + im : re + " " + (below ? minus : "+") + " " + im;
}

/// The significant digits of any number that a relative error of this size leaves alone.
int digitsLeftBy(double error, int most) {
    return error > 0 ? static_cast<int>(std::clamp<double>(std::floor(-std::log10(error)), 0, most)) : most;
}

/// Γ(5) is 24, with no zeros after the point. Any other number may have all the digits there are.
int digitsIfWhole(const Ball& value) {
    const Complex rough = value.toWide().toComplex();
    const bool whole = rough == std::rint(rough.real()) && std::abs(rough) < 0x1p53;
    return whole ? static_cast<int>(toDecimal(value, allDigits).exponent) + 1 : limits::digits;
}

std::string sourceOf(const Study& study, const std::string& radius) {
    const Reference& reference = *study.reference;
    if (reference.source() == Reference::Source::Function)
        return "from Arb";
    if (reference.source() == Reference::Source::Self)
        return study.referenceIsFinal ? "estimated from finer sums, uncertainty " + radius
                                      : "not checked yet";
    if (reference.source() == Reference::Source::SecondContour)
        return "estimated on a second contour, uncertainty " + radius;
    return (reference.proved ? "proved" : "estimated") +
           (reference.uncertainty > 0 ? ", uncertainty " + radius : "");
}

void stateValue(Answer& answer, const Study& study, int mostDigits, Notation notation) {
    const bool diverges = study.alongRoute && study.alongRoute->divergence;
    answer.value = study.referenceIsFinal ? "?" : "…";
    answer.source = diverges                 ? "the integral diverges"
                    : study.ranOutOfWork     ? "not found with the work allowed"
                    : study.referenceIsFinal ? "the value is not known"
                                             : "";
    if (!study.reference)
        return;
    const Reference& reference = *study.reference;
    const double uncertainty =
        (reference.source() == Reference::Source::Self ? safety : 1) * reference.uncertainty;
    const int digits = std::min(digitsLeftBy(uncertainty, mostDigits),
                                reference.uncertainty == 0 ? digitsIfWhole(reference.value()) : mostDigits);
    if (reference.onlyBelow) {
        answer.source = study.referenceIsFinal ? boundProse(reference) : "";
    } else if (digits > 0 || reference.rounded().isZero()) {
        answer.value = reference.rounded().isZero() ? "0" : numberText(reference.value(), digits, notation);
        // Half as much again, so that rounding to one digit cannot make it too small.
        answer.source = sourceOf(study, prose(reference.errorScale * (1.5 * uncertainty), 1));
    }
    if (answer.statement.principalValue)
        answer.source = "principal value" + (answer.source.empty() ? "" : ", " + answer.source);
    if (!answer.statement.integralHolds)
        answer.source += "; the paper's integral does not hold here";
}

bool hasPassedAPole(const Study& study) {
    constexpr double visible = 1e-6;
    return study.residues && study.reference &&
           study.reference->errorOf(study.residues->total +
                                    (study.residues->closed ? Wide() : study.reference->rounded())) > visible;
}

void stateSum(Answer& answer, const Study& study, int mostDigits, Notation notation) {
    constexpr int wrongDigits = 3; // enough to show the sum going astray
    constexpr int fewestDigits = 5;
    const Row& row = study.current;
    if (!row.value) {
        answer.sum = row.pending ? "this sum: …" : "no sum on this contour";
        return;
    }
    const bool measured = !std::isnan(row.error) && !study.reference->againstTerms;
    const int most =
        study.complete ? mostDigits : std::min(mostDigits, digitsOfDouble - 1); // a draft sums in doubles
    const int digits =
        std::min(most, std::max(fewestDigits, measured ? digitsLeftBy(row.error, most) + wrongDigits : 0));
    answer.sum = "this sum: " + numberText(*row.value, digits, notation);
    answer.cost = hasPassedAPole(study) ? "on a contour that has passed a pole" : costOf(study);
}

} // namespace

std::string stepMark(std::size_t index) {
    constexpr std::array marks = {"①", "②", "③", "④", "⑤", "⑥", "⑦", "⑧", "⑨"};
    return marks.at(std::min(index, marks.size() - 1));
}

std::string stepsProse(const Integral& integral, const std::string& separator) {
    std::vector<std::string> lines;
    for (const FittingStep& step : integral.recipe().steps)
        lines.push_back(stepMark(lines.size()) + " " + step.sentence);
    return joined(lines, separator);
}

std::string costOf(const Study& study) {
    const Row& row = study.current;
    if (std::isnan(row.error))
        return pointsProse(row.points);
    const double uncertainty = study.reference->uncertainty;
    return pointsProse(row.points) + (row.error < uncertainty
                                          ? ", error below " + prose(roundedUpToDigits(uncertainty, 1), 1)
                                          : ", error " + prose(row.error, 1));
}

Answer answerOf(const Study& study, int mostDigits, Notation notation) {
    const ParsedScene& scene = study.scene;
    Answer answer{statementOf(scene.problem)};
    const int asked = scene.method().digits;
    const int digits = std::min(mostDigits, asked > 0 ? asked : digitsOfDouble - 1);
    stateValue(answer, study, digits, notation);
    stateSum(answer, study, digits, notation);
    if (!answer.statement.limits)
        answer.route = "C: " + prose(scene.problem.route, scene.problem.symbol());
    std::vector<std::string> values;
    for (const Slider& slider : scene.sliders) {
        if (scene.problem.names.contains(slider.parameter.name))
            values.push_back(slider.parameter.symbol + " = " + prose(slider.value, 10));
    }
    answer.parameters = joined(values, ", ");
    return answer;
}

std::string toPlainText(const Answer& answer) {
    const auto ifAny = [](const char* before, const std::string& text, const char* after = "") {
        return text.empty() ? "" : before + text + after;
    };
    return prose(answer.statement) + " = " + answer.value + ifAny(" (", answer.source, ")") +
           ifAny(", for ", answer.parameters) + ifAny("\n", answer.route) + "\n" + answer.sum +
           ifAny(", ", answer.cost) + "\n";
}

} // namespace trapeze
