#include "core/plane/singularities.h"

#include "core/formula/operations.h"
#include "core/plane/branch_cuts.h"
#include "core/plane/zeros.h"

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

std::vector<Wide> onCircle(const Program& f, Complex centre, double radius) {
    constexpr int count = 32;
    std::vector<Complex> points;
    points.reserve(count);
    for (int k = 0; k < count; ++k)
        points.push_back(centre + std::polar(radius, 2 * pi * (k + 0.3) / count));
    return f(points);
}

double largestSize(const std::vector<Wide>& values) {
    double size = -infinity;
    for (const Wide& value : values)
        size = std::max(size, value.log2Abs());
    return size;
}

/// Whether one step round the circle is far larger than the others.
bool jumps(const std::vector<Wide>& values) {
    const double scale = std::floor(largestSize(values));
    std::vector<double> steps;
    for (std::size_t k = 0; k < values.size(); ++k)
        steps.push_back(
            std::abs(values[k].toComplex(scale) - values[(k + 1) % values.size()].toComplex(scale)));
    if (std::any_of(steps.begin(), steps.end(), [](double step) { return std::isnan(step); }))
        return false;
    std::sort(steps.begin(), steps.end());
    return steps.back() > 1e-10 && steps.back() > 1.25 * steps.end()[-3];
}

std::optional<Singularity> classify(const Program& f, Complex at, double cell) {
    const double radius = 1e-3 * std::min(1.0, cell);
    const std::vector<Wide> outer = onCircle(f, at, radius);
    const double power = (largestSize(outer) - largestSize(onCircle(f, at, radius / 16))) / 4;
    if (jumps(outer) && power > -50)
        return Singularity{at, Singularity::Kind::BranchPoint, power};
    return power < -0.5 ? std::optional(Singularity{at, Singularity::Kind::Pole, power}) : std::nullopt;
}

} // namespace

std::vector<Singularity> findSingularities(const Term& f, const Region& region) {
    std::vector<Term> factors;
    std::unordered_set<std::size_t> seen;
    for (const Term& denominator : lociOf(f, &Operation::poles))
        addFactors(denominator, factors, seen);
    for (const Term& argument : argumentsWithCuts(f))
        addFactors(argument, factors, seen);
    factors.resize(std::min<std::size_t>(factors.size(), 32)); // bounds the work for a formula of any length

    const Program program(f);
    const double cell = cellOf(region);
    std::vector<Singularity> found;
    for (const Term& factor : factors) {
        for (const Complex zero : isAnalytic(factor) ? findZeros(factor, region) : std::vector<Complex>()) {
            const auto same = [&](const Singularity& known) {
                return std::abs(known.at - zero) < 1e-4 * cell;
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
