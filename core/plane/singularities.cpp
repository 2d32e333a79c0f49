#include "core/plane/singularities.h"

#include "core/plane/branch_cuts.h"
#include "core/plane/zeros.h"
#include "core/term/operations.h"

#include <algorithm>
#include <optional>
#include <unordered_set>

namespace trapeze {
namespace {

/// Splits a product into the factors that can vanish, so that Newton's method meets simple zeros.
void addFactors(const Term& term, std::vector<Term>& factors, std::unordered_set<std::size_t>& seen) {
    if (term.isConstant() || !seen.insert(term.fingerprint()).second)
        return;
    switch (operationOf(term.op()).zeros) {
    case Operation::Zeros::None:
        break;
    case Operation::Zeros::OfBothOperands:
        addFactors(term[1], factors, seen);
        [[fallthrough]];
    case Operation::Zeros::OfFirstOperand:
        addFactors(term[0], factors, seen);
        break;
    case Operation::Zeros::Own:
        factors.push_back(term);
        break;
    }
}

constexpr int spokes = 32; // enough for a jump to stand out from the steps of a smooth f

/// The k-th of the points round a circle.
Complex spoke(int k) {
    constexpr double stagger = 0.3; // of a step; keeps the points off the axes, where cuts usually lie
    return std::polar(1.0, 2 * pi * (k + stagger) / spokes);
}

std::vector<Wide> onCircle(const Program& f, Complex centre, double radius) {
    std::vector<Complex> points;
    points.reserve(spokes);
    for (int k = 0; k < spokes; ++k)
        points.push_back(centre + radius * spoke(k));
    return f(points);
}

double largestSize(const std::vector<Wide>& values) {
    double size = -infinity;
    for (const Wide& value : values)
        size = std::max(size, value.log2Abs());
    return size;
}

/// Whether one step round the circle stands out from the others.
bool jumps(const std::vector<Wide>& values) {
    constexpr double noiseFloor = 1e-10; // relative to |f|; the steps of a constant f are only rounding
    constexpr double jumpRatio = 1.25;   // to the third largest step, since cuts may cross the circle twice
    const double scale = std::floor(largestSize(values));
    std::vector<double> steps;
    for (std::size_t k = 0; k < values.size(); ++k)
        steps.push_back(
            std::abs(values[k].toComplex(scale) - values[(k + 1) % values.size()].toComplex(scale)));
    if (std::any_of(steps.begin(), steps.end(), [](double step) { return std::isnan(step); }))
        return false;
    std::sort(steps.begin(), steps.end());
    return steps.back() > noiseFloor && steps.back() > jumpRatio * steps.end()[-3];
}

/// The same for a high power, whose own steps would hide a jump: one ratio of neighbours is unlike the
/// others.
bool turnsUnevenly(const std::vector<Wide>& values) {
    constexpr double noiseFloor = 1e-8;
    constexpr double alike = 0.01;   // round an essential singularity, no two ratios are
    constexpr double jumpRatio = 30; // to the fifth largest change, since a cut makes two and may cross twice
    std::vector<double> changes;
    for (std::size_t k = 0; k < values.size(); ++k) {
        const Wide square = values[(k + 1) % values.size()] * values[(k + 1) % values.size()];
        changes.push_back(sizeRatio(values[k] * values[(k + 2) % values.size()] - square, square));
    }
    if (!std::ranges::all_of(changes, [](double change) { return std::isfinite(change); }))
        return false;
    std::ranges::sort(changes);
    const double usual = changes.end()[-5];
    return usual < alike && changes.back() > std::max(noiseFloor, jumpRatio * usual);
}

/// The order of a pole that is too faint to dominate f, or 0. Unlike rounding noise, a term of the Laurent
/// series is the same on both circles.
int faintOrder(const std::vector<Wide>& outer, const std::vector<Wide>& inner, int octaves) {
    constexpr int highestOrder = 3;
    constexpr double agreement = 1e-2;
    for (int order = highestOrder; order > 0; --order) {
        std::array<Wide, 2> terms;
        for (std::size_t k = 0; k < outer.size(); ++k) {
            const Complex turn = std::pow(spoke(static_cast<int>(k)), order);
            terms = {terms[0] + outer[k] * turn,
                     terms[1] + inner[k] * (turn * std::ldexp(1.0, -octaves * order))};
        }
        if (sizeRatio(terms[0] - terms[1], terms[1]) < agreement)
            return order;
    }
    return 0;
}

std::optional<Singularity> classify(const Program& f, Complex at, double cell) {
    constexpr double relativeRadius = 1e-3; // small enough for the leading power to dominate
    constexpr int octaves = 4;              // between the two circles from which the power is read
    constexpr double essentialPower = -50;  // growth this steep makes uneven steps without any cut
    constexpr double polePower = -0.5;      // halfway from a removable singularity to a simple pole
    constexpr double highPower = 1.5;       // from here on, a step round the circle is over a quarter of |f|
    const double radius = relativeRadius * std::min(1.0, cell);
    const std::vector<Wide> outer = onCircle(f, at, radius);
    const std::vector<Wide> inner = onCircle(f, at, std::ldexp(radius, -octaves));
    const double power = (largestSize(outer) - largestSize(inner)) / octaves;
    const int faint = power < polePower ? 0 : faintOrder(outer, inner, octaves);
    if (faint > 0)
        return Singularity{at, Singularity::Kind::Pole, static_cast<double>(-faint)};
    if ((jumps(outer) && power > essentialPower) || (std::abs(power) > highPower && turnsUnevenly(outer)))
        return Singularity{at, Singularity::Kind::BranchPoint, power};
    return power < polePower ? std::optional(Singularity{at, Singularity::Kind::Pole, power}) : std::nullopt;
}

} // namespace

int Singularity::order() const {
    constexpr double nearlyWhole = 0.1;
    constexpr double highest = 500; // exp(1/t) shows a power of thousands
    return -power < highest && std::abs(power - std::round(power)) < nearlyWhole
               ? static_cast<int>(std::lround(-power))
               : 0;
}

std::vector<Singularity> findSingularities(const Term& f, const Region& region) {
    constexpr std::size_t mostFactors = 32; // bounds the work for a formula of any length
    constexpr double mergeDistance = 1e-4;  // in cells; several factors may vanish at the same point
    std::vector<Term> factors;
    std::unordered_set<std::size_t> seen;
    for (const Term& denominator : lociOf(f, &Operation::poles))
        addFactors(denominator, factors, seen);
    for (const Term& argument : argumentsWithCuts(f))
        addFactors(argument, factors, seen);
    factors.resize(std::min(factors.size(), mostFactors));

    const Program program(f);
    const double cell = cellOf(region);
    std::vector<Singularity> found;
    for (const Term& factor : factors) {
        for (const Complex zero : isAnalytic(factor) ? findZeros(factor, region) : std::vector<Complex>()) {
            const auto same = [&](const Singularity& known) {
                return std::abs(known.at - zero) < mergeDistance * cell;
            };
            if (found.size() >= mostLandmarks || std::any_of(found.begin(), found.end(), same))
                continue;
            if (const std::optional<Singularity> singularity = classify(program, zero, cell))
                found.push_back(*singularity);
        }
    }
    return found;
}

} // namespace trapeze
