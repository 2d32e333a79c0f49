#include "tests/support/known_integrals.h"

#include "core/diagnosis/diagnosis.h"
#include "core/precise/wording.h"
#include "core/reading/read.h"
#include "core/study/integration.h"
#include "core/term/ball_program.h"
#include "tests/support/random.h"

#include <regex>

namespace trapeze::test {

namespace {

/// A function of x with its derivative, as texts.
struct Pair {
    std::string f;
    std::string slope;
};

std::string filled(std::string text, const std::map<std::string, std::string>& gaps) {
    for (const auto& [gap, value] : gaps)
        text = replaceAll(text, gap, "(" + value + ")");
    return text;
}

template <class Item>
Item oneOf(const std::vector<Item>& items, Random& random) {
    return items[random.below(items.size())];
}

/// Smooth on the real axis.
Pair randomFormula(int depth, Random& random) {
    const std::string k = formulaText(random.logUniform(0.3, 6), 2);
    if (depth == 0)
        return {k + " * x", k};
    const Pair a = randomFormula(depth - 1, random);
    const Pair b = randomFormula(static_cast<int>(random.below(static_cast<std::size_t>(depth))), random);
    const Pair rule = oneOf<Pair>({{"A + B", "P + Q"},
                                   {"A * B", "P * B + A * Q"},
                                   {"sin(A)", "cos(A) * P"},
                                   {"exp(-A^2)", "-2 * A * P * exp(-A^2)"},
                                   {"atan(A)", "P/(1 + A^2)"},
                                   {"log(K + A^2)", "2 * A * P/(K + A^2)"},
                                   {"sqrt(K + A^2)", "A * P/sqrt(K + A^2)"},
                                   {"tanh(A)", "P/cosh(A)^2"},
                                   {"B/(K + A^2)", "Q/(K + A^2) - 2 * A * P * B/(K + A^2)^2"}},
                                  random);
    const std::map<std::string, std::string> gaps = {
        {"A", a.f}, {"B", b.f}, {"P", a.slope}, {"Q", b.slope}, {"K", k}};
    return {filled(rule.f, gaps), filled(rule.slope, gaps)};
}

/// For a finite range, about the place A on the scale W.
const std::vector<Pair> features = {{"W * sqrt(pi)/2 * erf((x - A)/W)", "exp(-((x - A)/W)^2)"},
                                    {"atan((x - A)/W)", "W/((x - A)^2 + W^2)"},
                                    {"W * tanh((x - A)/W)", "sech((x - A)/W)^2"},
                                    {"max(x - A, 0)", "step(x - A)"},
                                    {"(x - A) * abs(x - A)/2", "abs(x - A)"},
                                    {"log(x - A - W * i)", "1/(x - A - W * i)"},
                                    {"2 * sign(x - A) * sqrt(abs(x - A))", "1/sqrt(abs(x - A))"},
                                    {"(x - A) * (log((x - A)^2) - 2)", "log((x - A)^2)"},
                                    {"W * log(1 + exp((x - A)/W))", "1/(1 + exp((A - x)/W))"},
                                    {"sin(K * x)/K", "cos(K * x)"},
                                    {"exp(x)", "exp(x)"}};

/// Integrals over the whole line and over a half line, with their integrands.
const std::vector<Pair> onTheLine = {{"W * sqrt(pi)", "exp(-((x - A)/W)^2)"},
                                     {"pi", "W/((x - A)^2 + W^2)"},
                                     {"pi * W", "sech((x - A)/W)"},
                                     {"2 * W", "exp(-abs(x - A)/W)"},
                                     {"pi * exp(-K)", "cos(K * x)/(1 + x^2)"},
                                     {"pi/sqrt(2)", "1/(1 + x^4)"}};
const std::vector<Pair> onAHalfLine = {{"gamma(S) * W^S", "x^(S - 1) * exp(-x/W)"},
                                       {"pi/sin(pi * S)", "x^(S - 1)/(1 + x)"},
                                       {"pi/2", "sin(K * x)/x"},
                                       {"1/(1 + K^2)", "exp(-x) * cos(K * x)"},
                                       {"pi * K/2", "(1 - cos(K * x))/x^2"},
                                       {"log(1 + K)", "(exp(-x) - exp(-(1 + K) * x))/x"},
                                       {"W * sqrt(pi)/2 * erfc(-A/W)", "exp(-((x - A)/W)^2)"}};

/// Endless waves on the whole line, with a pole or a branch point at A + iW, near the tail or far from it.
const std::vector<Pair> wavyOnTheLine = {
    {"pi * exp(-K * W) * cos(K * A)", "W * cos(K * x)/((x - A)^2 + W^2)"},
    {"2 * pi * i * exp(i * K * (A + i * W))", "exp(i * K * x)/(x - A - i * W)"},
    {"2 * pi/K * cos(K * A) * (exp(-K * W) - exp(-K * (W + 1)))",
     "cos(K * x) * log(((x - A)^2 + (W + 1)^2)/((x - A)^2 + W^2))"},
    {"2 * cos(K * A) * besselk(0, K * W)", "cos(K * x)/sqrt((x - A)^2 + W^2)"},
    {"pi", "sin(K * (x - A))/(x - A)"},
    {"sqrt(pi/(2 * K))", "cos(K * x^2)"}};

/// Slow tails and endless waves on a half line. The last two run along a cut from 1 on.
const std::vector<Pair> slowOnAHalfLine = {
    {"W^-S/S", "(x + W)^(-1 - S)"},
    {"gamma(S) * sin(pi * S/2)/K^S", "x^(S - 1) * sin(K * x)"},
    {"pi * log(W)/(2 * W)", "log(x)/(x^2 + W^2)"},
    {"pi/2 * coth(pi * K/2) - 1/K", "2 * sin(K * x)/expm1(2 * x)"},
    {"pi/2 * (besselj(0, K) + i * bessely(0, K))", "cos(K * x)/sqrt(1 - x^2)"},
    {"i * pi/2", "log(1 - x)/(1 + x)^2"}};

/// For a finite range, of which the part left of A lies on a cut.
const std::vector<Pair> onACut = {
    {"2/3 * (x - A) * sqrt(x - A)", "sqrt(x - A)"},
    {"(x - A) * (log(x - A) - 1)", "log(x - A)"},
    {"(x - A)^S/S", "(x - A)^(S - 1)"},
    {"2 * exp(i * K * sqrt(x - A))/(i * K)", "exp(i * K * sqrt(x - A))/sqrt(x - A)"},
    {"2 * log(W + sqrt(A - x))", "-1/(sqrt(A - x) * (W + sqrt(A - x)))"}};

Pair randomSum(const std::vector<Pair>& kinds, double reach, Random& random) {
    Pair sum{"0", ""};
    for (std::size_t count = 1 + random.below(3); count > 0; --count) {
        const Pair kind = oneOf(kinds, random);
        const double place = reach > 1 ? random.logUniform(0.1, reach) : random.uniform(-0.9, 0.9);
        const std::map<std::string, std::string> gaps = {{"A", formulaText(place, 3)},
                                                         {"W", formulaText(random.logUniform(1e-4, 3), 2)},
                                                         {"K", formulaText(random.logUniform(0.5, 8), 2)},
                                                         {"S", formulaText(random.uniform(0.1, 0.9), 2)},
                                                         {"C", formulaText(random.logUniform(1e-3, 10), 2)}};
        sum.f += filled(" + C * (" + kind.f + ")", gaps);
        sum.slope += filled((sum.slope.empty() ? "C * (" : " + C * (") + kind.slope + ")", gaps);
    }
    return sum;
}

Ball valueAt(const std::string& formula, const std::string& x) {
    constexpr long bits = 1200; // the two ends of an antiderivative may agree to hundreds of bits
    return constantAsBall(readFormula(formula, {{"x", readFormula(x)}}), bits);
}

KnownIntegral overAnInfiniteRange(const std::vector<Pair>& kinds, const std::string& from, double reach,
                                  Random& random) {
    const Pair pair = randomSum(kinds, reach, random);
    return {{{.integrand = pair.slope, .route = Limits{from, "inf"}, .variable = "x"}}, valueAt(pair.f, "0")};
}

KnownIntegral overAFiniteRange(const Pair& pair, Random& random) {
    const Limits limits{formulaText(-random.uniform(1, 2), 2), formulaText(random.uniform(1, 3), 2)};
    return {{{.integrand = pair.slope, .route = limits, .variable = "x"}},
            valueAt(pair.f, limits.to) - valueAt(pair.f, limits.from)};
}

/// With x in a unit, and the integrand in a size, that lie anywhere from 1e-60 to 1e60.
KnownIntegral rescaled(KnownIntegral known, Random& random) {
    const std::string unit = formulaText(random.logUniform(1e-60, 1e60), 2);
    const std::string size = formulaText(random.logUniform(1e-60, 1e60), 2);
    Problem& problem = known.scene.problem;
    problem.integrand = size + " * (" +
                        std::regex_replace(problem.integrand, std::regex(R"(\bx\b)"), "(x/" + unit + ")") +
                        ")";
    for (std::string* limit : {&std::get<Limits>(problem.route).from, &std::get<Limits>(problem.route).to})
        *limit += limit->ends_with("inf") ? "" : " * " + unit;
    known.value = known.value * valueAt(unit + " * " + size, "0");
    return known;
}

} // namespace

std::string KnownIntegral::text() const {
    const auto& limits = std::get<Limits>(scene.problem.route);
    return "'" + scene.problem.integrand + "' --from " + limits.from + " --to " + limits.to;
}

KnownIntegral knownIntegral(unsigned number) {
    Random random(number);
    const unsigned family = number % 4;
    if (family >= 2)
        return overAnInfiniteRange(family == 3 ? onAHalfLine : onTheLine, family == 3 ? "0" : "-inf", 1e3,
                                   random);
    return overAFiniteRange(family == 0 ? randomFormula(1 + static_cast<int>(random.below(3)), random)
                                        : randomSum(features, 1, random),
                            random);
}

KnownIntegral awkwardIntegral(unsigned number) {
    Random random(number);
    switch (number % 4) {
    case 0:
        return overAnInfiniteRange(wavyOnTheLine, "-inf", 60, random);
    case 1:
        return overAnInfiniteRange(slowOnAHalfLine, "0", 60, random);
    case 2:
        return overAFiniteRange(randomSum(onACut, 1, random), random);
    default:
        return rescaled(knownIntegral(number / 4), random);
    }
}

Verdicts verdictsOn(const KnownIntegral& known) {
    Verdicts verdicts;
    const Integration integration = integrate(readScene(known.scene));
    verdicts.integrated = integration.status == Integration::Status::Ok;
    if (verdicts.integrated && sizeRatio((*integration.value - known.value).toWide(), known.value.toWide()) >
                                   2 * known.scene.method.tolerance)
        verdicts.falseClaim = "a wrong value is called ok";
    const Study first = study(readScene(known.scene));
    if (first.alongRoute->divergence || integration.status == Integration::Status::Divergent)
        verdicts.falseClaim = "it is called divergent";
    if (!first.reference)
        return verdicts;
    const Reference& reference = *first.reference;
    verdicts.hasReference = true;
    verdicts.proved = reference.proved;
    const double claimed =
        reference.onlyBelow ? sizeRatio(*reference.onlyBelow, reference.errorScale) : reference.uncertainty;
    if (reference.errorOf(known.value) > claimed + 1e-100)
        verdicts.falseClaim = "the reference is off by " + prose(reference.errorOf(known.value)) + ", not " +
                              prose(reference.uncertainty);
    // As posed, and after each of two remedies.
    Study current = first;
    for (int remedies = 0; remedies <= 2; ++remedies) {
        const Diagnosis diagnosis = diagnose(current);
        const double error =
            current.current.value
                ? sizeRatio((*current.current.value - known.value).toWide(), reference.errorScale)
                : 1;
        const Sum fine = trapezoidSum(*current.integral,
                                      current.trace.errors.samples.empty()
                                          ? 1
                                          : std::max(64.0, 1.37 * current.trace.errors.samples.back().invH));
        verdicts.ticked = diagnosis.confirmed;
        if (diagnosis.confirmed &&
            (error > 0.1 || (current.scene.method().digits == 0 && fine.exists() &&
                             sizeRatio(fine.value - known.value.toWide(), reference.errorScale) > 1e-6)))
            verdicts.falseClaim = "a wrong sum is ticked, on " + current.scene.contour.label;
        if (diagnosis.isHealthy() || !diagnosis.findings.front().remedy)
            break;
        current =
            study(readScene({known.scene.problem, diagnosis.findings.front().remedy->method}), {}, &first);
    }
    return verdicts;
}

} // namespace trapeze::test
