#include "core/plane/singularities.h"

#include "core/plane/branch_cuts.h"
#include "core/plane/zeros.h"
#include "core/precise/wording.h"
#include "core/term/ball_program.h"
#include "core/term/operations.h"

#include <algorithm>
#include <map>
#include <optional>
#include <unordered_set>

namespace trapeze {
namespace {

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

/// Round a circle. The powers of the radius that differ by so much are not told apart.
constexpr std::size_t spokes = 8;

/// The inner circle is smaller than the outer by this power of two.
constexpr int octaves = 4;

/// The part of f on a circle that turns k times as the circle is travelled once, for each k. These are the
/// terms of its Laurent series, and the trapezoid rule gives them. Those lost in `noise` are left at 0.
using Harmonics = std::array<Wide, spokes>;

/// `spoke`(j) is the j-th point of the unit circle, raised to a power; `round` makes a Wide of a Number.
template <class Number, class Spoke, class Round>
Harmonics harmonicsOf(const std::vector<Number>& values, Spoke spoke, Round round, double noise) {
    Harmonics harmonics;
    double largest = -infinity;
    for (std::size_t k = 0; k < spokes; ++k) {
        Number sum = values[0] * spoke(0, spokes - k);
        for (std::size_t j = 1; j < spokes; ++j)
            sum = sum + values[j] * spoke(j, spokes - k);
        harmonics.at(k) = round(sum) * (1.0 / spokes);
        largest = std::max(largest, harmonics.at(k).log2Abs());
    }
    std::ranges::replace_if(
        harmonics, [&](const Wide& part) { return part.log2Abs() < largest + std::log2(noise); }, Wide());
    return harmonics;
}

/// Without a branch point, the k-th harmonic scales with a whole power of the radius, which is k but for a
/// multiple of the number of spokes. A term of a pole that is less than `faintest` of the strongest is put
/// down to the circles being off centre.
Singularity classified(Complex at, const Harmonics& outer, const Harmonics& inner, bool mayBranch,
                       double faintest) {
    constexpr double nearlyWhole = 0.02;
    constexpr double essentialPower = -500; // exp(1/t) shows a power of thousands
    const auto largest = [](const Harmonics& all) {
        return std::ranges::max(all, {}, &Wide::log2Abs).log2Abs();
    };
    const double leading = (largest(outer) - largest(inner)) / octaves;
    if (leading < essentialPower)
        return {at, Singularity::Kind::Pole, leading};
    Singularity found{at, Singularity::Kind::Removable, 0, std::nullopt, true};
    double strongest = -infinity;
    std::map<double, double, std::greater<>> sizeOfPower; // the negative ones
    for (std::size_t k = 0; k < spokes; ++k) {
        const double power = (outer.at(k).log2Abs() - inner.at(k).log2Abs()) / octaves;
        const bool whole = std::abs(std::remainder(power - static_cast<double>(k), spokes)) < nearlyWhole;
        if (std::isfinite(power) && !whole && mayBranch)
            return {at, Singularity::Kind::BranchPoint, leading};
        if (whole && std::round(power) < 0)
            strongest = std::max(strongest, sizeOfPower[std::round(power)] = outer.at(k).log2Abs());
    }
    for (const auto& [power, size] : sizeOfPower) {
        if (size >= strongest + std::log2(faintest))
            found = {at, Singularity::Kind::Pole, power, std::nullopt,
                     found.isOdd && std::fmod(power, 2) != 0};
    }
    return found;
}

Singularity atAGlance(const Program& f, Complex at, double cell, bool mayBranch) {
    const double radius = 1e-3 * std::min(1.0, cell); // small enough for the leading powers to dominate
    const auto spoke = [](std::size_t j, std::size_t power) {
        // Half a step keeps the points off the axes, where cuts usually lie.
        return std::polar(1.0, pi * static_cast<double>((2 * j + 1) * power) / spokes);
    };
    const auto onCircle = [&](double r) {
        Polyline points;
        for (std::size_t j = 0; j < spokes; ++j)
            points.push_back(at + r * spoke(j, 1));
        return harmonicsOf(f(points), spoke, std::identity(), 1e-10 + 1e3 * epsilon * std::abs(at) / r);
    };
    return classified(at, onCircle(radius), onCircle(std::ldexp(radius, -octaves)), mayBranch, 0.1);
}

} // namespace

int Singularity::order() const {
    constexpr double nearlyWhole = 0.1;
    constexpr double highest = 500; // exp(1/t) shows a power of thousands
    return -power < highest && std::abs(power - std::round(power)) < nearlyWhole
               ? static_cast<int>(std::lround(-power))
               : 0;
}

std::vector<Term> vanishingFactorsOf(const std::vector<Term>& loci) {
    std::vector<Term> factors;
    std::unordered_set<std::size_t> seen;
    for (const Term& locus : loci)
        addFactors(locus, factors, seen);
    return factors;
}

std::vector<Term> singularLociOf(const Term& f) {
    std::vector<Term> loci;
    for (const Term& part : varyingParts(f)) {
        for (const auto rule : {&Operation::poles, &Operation::cuts})
            std::ranges::copy((operationOf(part.op()).*rule)(part), std::back_inserter(loci));
    }
    return vanishingFactorsOf(loci);
}

std::optional<Ball> zeroBeside(const Term& locus, Complex near, long bits, long wantedBits) {
    constexpr int mostSteps = 60;
    const Term newtonStep = locus / derivative(locus);
    BallProgram values(locus, bits);
    BallProgram steps(newtonStep / derivative(newtonStep), bits);
    Ball t(Wide::from(near), bits);
    for (int round = 0; round < mostSteps && t.isFinite(); ++round) {
        const Wide value = values(t).toWide();
        if (value.isZero() || !value.isFinite())
            return t;
        const Ball step = steps(t);
        t = (t - step).midpoint();
        if (sizeRatio(step.toWide(), t.toWide()) < std::exp2(-wantedBits))
            return t;
    }
    return std::nullopt;
}

std::vector<Singularity> findSingularities(const Term& f, const Region& region) {
    constexpr std::size_t mostLoci = 32;   // bounds the work for a formula of any length
    constexpr double mergeDistance = 1e-4; // in cells; several loci may vanish at the same point
    std::vector<Term> loci = singularLociOf(f);
    loci.resize(std::min(loci.size(), mostLoci));
    const Program program(f);
    const bool mayBranch = !argumentsWithCuts(f).empty();
    const double cell = cellOf(region);
    std::vector<Singularity> found;
    for (const Term& locus : loci) {
        for (const Complex zero : isAnalytic(locus) ? findZeros(locus, region) : Polyline()) {
            const auto same = [&](const Singularity& known) {
                return std::abs(known.at - zero) < mergeDistance * cell;
            };
            if (found.size() >= mostLandmarks || std::ranges::any_of(found, same))
                continue;
            if (const Singularity one = atAGlance(program, zero, cell, mayBranch);
                one.kind != Singularity::Kind::Removable)
                found.push_back(one);
        }
    }
    return found;
}

std::optional<Singularity> examine(const Term& f, const Term& locus, Complex near, double extent) {
    constexpr long bits = 640;
    constexpr long placeBits = 450;
    constexpr double noise = 0x1p-380; // leaves room for a place that is off, and for terms of f that cancel
    const std::optional<Ball> centre = zeroBeside(locus, near, bits, placeBits);
    if (!centre)
        return std::nullopt;
    const Complex at = withoutNoise(centre->toWide(), centre->toWide() * noise).toComplex();
    const double radius =
        at == 0.0 ? 0x1p-64 * std::min(1.0, extent) : 0x1p-44 * std::min(std::abs(at), 0x1p20);
    std::vector<Ball> roots = {Ball(Wide::from(1), bits),
                               exp(piBall(bits) * Ball(Wide::from({0, 1.0 / spokes}), bits))};
    while (roots.size() < 2 * spokes)
        roots.push_back(roots.back() * roots[1]);
    const auto spoke = [&roots](std::size_t j, std::size_t power) {
        return roots[(2 * j + 1) * power % roots.size()];
    };
    BallProgram values(f, bits);
    std::array<Harmonics, 2> circles;
    for (std::size_t k = 0; k < circles.size(); ++k) {
        const Ball r(Wide::from(radius, k == 0 ? 0 : -octaves), bits);
        std::vector<Ball> round;
        for (std::size_t j = 0; j < spokes; ++j)
            round.push_back(values((*centre + r * spoke(j, 1)).midpoint()));
        circles.at(k) = harmonicsOf(round, spoke, std::mem_fn(&Ball::toWide), noise);
        if (!std::ranges::all_of(circles.at(k), &Wide::isFinite))
            return std::nullopt;
    }
    Singularity found = classified(at, circles[0], circles[1], true, noise);
    // The last harmonic is the term in 1/t, unless that is missing or a higher pole hides it.
    const double power = (circles[0].back().log2Abs() - circles[1].back().log2Abs()) / octaves;
    if (found.kind == Singularity::Kind::Pole && !(power < -2))
        found.residue =
            power < 0 ? withoutNoise(circles[0].back(), circles[0].back() * 0x1p-100) * radius : Wide();
    return found;
}

} // namespace trapeze
