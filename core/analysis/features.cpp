#include "core/analysis/features.h"

#include <algorithm>
#include <unordered_set>

namespace trapeze {
namespace {

constexpr std::size_t seedGrid = 32;
/// Beyond this many, marks would hide the landscape.
constexpr std::size_t mostLandmarks = 100;

double cellOf(const Region& region) {
    return std::max(region.width(), region.height()) / seedGrid;
}

/// Newton's method from every grid point whose own first step is short.
std::vector<Complex> findZeros(const Term& h, const Region& region) {
    const Program newtonStep(h / derivative(h));
    const double cell = cellOf(region);
    std::vector<Complex> active = gridOver(region, seedGrid);
    std::vector<Complex> zeros;
    for (int round = 0; round < 60 && !active.empty(); ++round) {
        const std::vector<Wide> steps = newtonStep(active);
        std::vector<Complex> next;
        for (std::size_t k = 0; k < active.size(); ++k) {
            // An undefined step means that a multiple zero has been hit exactly.
            const Complex step = steps[k].isFinite() || round == 0 ? steps[k].toComplex() : 0.0;
            const Complex point = active[k] - step;
            if (!(std::norm(step) < cell * cell))
                continue;
            const auto same = [&](Complex zero) { return std::norm(zero - point) < 1e-8 * cell * cell; };
            if (std::norm(step) > 1e-20 * cell * cell && (round < 59 || std::abs(step) > 1e-5 * cell))
                next.push_back(point);
            else if (contains(region, point) && zeros.size() < mostLandmarks &&
                     std::none_of(zeros.begin(), zeros.end(), same))
                zeros.push_back(point);
        }
        active = std::move(next);
    }
    return zeros;
}

/// Splits a product into the factors that can vanish, so that Newton's method meets simple zeros.
void addFactors(const Term& term, std::vector<Term>& factors, std::unordered_set<std::size_t>& seen) {
    if (term.isConstant() || term.op() == Op::Exp || !seen.insert(term.fingerprint()).second)
        return;
    if (term.op() == Op::Multiply)
        addFactors(term[1], factors, seen);
    if (term.op() == Op::Multiply || term.op() == Op::Divide || term.op() == Op::Negate ||
        term.op() == Op::Sqrt)
        addFactors(term[0], factors, seen);
    else
        factors.push_back(term);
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

std::vector<Complex> gridOver(const Region& region, std::size_t count) {
    std::vector<Complex> points;
    points.reserve(count * count);
    // Slightly off centre, so that no row lies on the real axis of a symmetric view.
    const auto share = [count](std::size_t k) {
        return (static_cast<double>(k) + 0.4937) / static_cast<double>(count);
    };
    for (std::size_t row = 0; row < count; ++row) {
        for (std::size_t column = 0; column < count; ++column)
            points.emplace_back(region.left + share(column) * region.width(),
                                region.bottom + share(row) * region.height());
    }
    return points;
}

std::vector<Term> argumentsWithCuts(const Term& f) {
    std::vector<Term> arguments;
    for (const Term& part : varyingParts(f)) {
        if (part.op() == Op::Log || part.op() == Op::Sqrt || part.op() == Op::Log1p)
            arguments.push_back(part.op() == Op::Log1p ? 1 + part[0] : part[0]);
    }
    return arguments;
}

bool isAnalytic(const Term& f) {
    const std::vector<Term> parts = varyingParts(f);
    return std::none_of(parts.begin(), parts.end(), [](const Term& part) {
        return part.op() == Op::Abs || part.op() == Op::Real || part.op() == Op::Conjugate;
    });
}

std::vector<Singularity> findSingularities(const Term& f, const Region& region) {
    std::vector<Term> factors;
    std::unordered_set<std::size_t> seen;
    for (const Term& part : varyingParts(f)) {
        if (part.op() == Op::Divide || part.op() == Op::Tanh)
            addFactors(part.op() == Op::Divide ? part[1] : cosh(part[0]), factors, seen);
    }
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

std::vector<Complex> findSaddles(const Term& f, const Region& region) {
    if (!isAnalytic(f))
        return {};
    const Term slope = derivative(f) / f;
    std::vector<Complex> saddles = findZeros(slope, region);
    // Newton's method can also come to rest on a pole of f′/f.
    const Program program(slope);
    std::erase_if(saddles, [&](Complex t) {
        return !(sizeRatio(program.at(t), program.at(t + Complex(0.1, 0.07) * cellOf(region))) < 1e-2);
    });
    return saddles;
}

std::vector<Polyline> descentPaths(const Term& f, const std::vector<Complex>& saddles, const Region& region) {
    const double step = cellOf(region) / 6;
    const Term logSlope = derivative(f) / f;
    const Program slope(logSlope);
    const Program curvature(derivative(logSlope));
    const auto downhill = [&](Complex t) {
        const Complex gradient = std::conj(slope.at(t).mantissa);
        return -gradient / std::abs(gradient);
    };

    std::vector<Polyline> paths;
    for (std::size_t k = 0; k < std::min<std::size_t>(saddles.size(), 12); ++k) {
        const Complex first = std::polar(1.0, (pi - std::arg(curvature.at(saddles[k]).mantissa)) / 2);
        for (Complex direction : {first, -first}) {
            Polyline path = {saddles[k], saddles[k] + step * direction};
            while (path.size() < 500 && contains(region, path.back())) {
                const Complex turned = downhill(path.back() + step / 2 * downhill(path.back()));
                if (!((turned * std::conj(direction)).real() > 0)) // it has run into a zero of f
                    break;
                direction = turned;
                path.push_back(path.back() + step * direction);
            }
            paths.push_back(path);
        }
    }
    return paths;
}

} // namespace trapeze
