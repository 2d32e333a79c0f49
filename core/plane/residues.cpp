#include "core/plane/residues.h"

#include "core/formula/program.h"
#include "core/precise/decimal.h"

namespace trapeze {

namespace {

struct CircleSum {
    Wide value;
    Wide noise;
};

CircleSum roundCircle(const Program& f, Complex centre, double radius, int count) {
    constexpr double roundOff = 1e-13;
    std::vector<Complex> points;
    points.reserve(static_cast<std::size_t>(count));
    for (int k = 0; k < count; ++k)
        points.push_back(centre + std::polar(radius, 2 * pi * (k + 0.5) / count));
    const std::vector<Wide> values = f(points);
    CircleSum sum;
    for (std::size_t k = 0; k < points.size(); ++k) {
        const Wide term = values[k] * ((points[k] - centre) / static_cast<double>(count));
        sum = {sum.value + term, sum.noise + term.abs() * (roundOff * (1 + std::abs(centre) / radius))};
    }
    return sum;
}

} // namespace

std::optional<Wide> residueAt(const Term& f, const Singularity& pole,
                              const std::vector<Singularity>& others) {
    constexpr int mostHalvings = 16; // a cut may pass closer than any other singularity
    constexpr double agreement = 1e-8;
    constexpr double vaguestZero = 1e-6;
    double radius = 1;
    for (const Singularity& other : others)
        radius = other.at == pole.at ? radius : std::min(radius, std::abs(other.at - pole.at) / 2);
    const Program program(f);
    const int count = 64 + 2 * pole.order(); // each point more halves the error
    CircleSum outer = roundCircle(program, pole.at, radius, count);
    for (int halving = 0; halving < mostHalvings; ++halving) {
        const CircleSum inner = roundCircle(program, pole.at, radius /= 2, count);
        if (sizeRatio(outer.value - inner.value, inner.value.abs() * agreement + inner.noise + outer.noise) <
            1) {
            const CircleSum& better = sizeRatio(inner.noise, outer.noise) < 1 ? inner : outer;
            const bool known = sizeRatio(better.noise, better.value.abs() + Wide::from(1)) < vaguestZero;
            return known ? std::optional(withoutNoise(better.value, better.noise)) : std::nullopt;
        }
        outer = inner;
    }
    return std::nullopt;
}

std::string poleProse(const Singularity& pole) {
    const int order = pole.order();
    return order == 0   ? "essential singularity"
           : order == 1 ? "pole"
           : order == 2 ? "double pole"
                        : "pole of order " + std::to_string(order);
}

} // namespace trapeze
