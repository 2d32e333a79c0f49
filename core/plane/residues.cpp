#include "core/plane/residues.h"

#include "core/precise/wording.h"
#include "core/term/program.h"

namespace trapeze {

namespace {

struct CircleSum {
    Wide value;
    Wide noise;
    double radius = 0;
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
        sum = {sum.value + term, sum.noise + term.abs() * (roundOff * (1 + std::abs(centre) / radius)),
               radius};
    }
    return sum;
}

bool agree(const CircleSum& a, const CircleSum& b) {
    constexpr double agreement = 1e-8;
    return sizeRatio(a.value - b.value, b.value.abs() * agreement + a.noise + b.noise) < 1;
}

/// The terms round a pole of high order cancel, unless the radius suits it (Bornemann, 2011).
CircleSum quietest(const Program& f, Complex centre, CircleSum sum, double room, int count) {
    constexpr int mostSteps = 16;
    for (const double factor : {2.0, 0.5}) {
        for (int step = 0; step < mostSteps && factor * sum.radius <= room; ++step) {
            const CircleSum next = roundCircle(f, centre, factor * sum.radius, count);
            if (!agree(sum, next) || !(sizeRatio(next.noise, sum.noise) < 0.5))
                break;
            sum = next;
        }
    }
    return sum;
}

} // namespace

std::optional<Wide> residueAt(const Term& f, const Singularity& pole,
                              const std::vector<Singularity>& others) {
    constexpr int mostHalvings = 16; // a cut may pass closer than any other singularity
    constexpr double vaguestZero = 1e-6;
    double room = infinity;
    for (const Singularity& other : others)
        room = other.at == pole.at ? room : std::min(room, std::abs(other.at - pole.at) / 2);
    const Program program(f);
    const int count = 64 + 2 * pole.order(); // each point more halves the error
    CircleSum outer = roundCircle(program, pole.at, std::min(room, 1.0), count);
    for (int halving = 0; halving < mostHalvings; ++halving) {
        const CircleSum inner = roundCircle(program, pole.at, outer.radius / 2, count);
        if (agree(outer, inner)) {
            const CircleSum& quieter = sizeRatio(inner.noise, outer.noise) < 1 ? inner : outer;
            const CircleSum better =
                pole.order() == 1 ? quieter : quietest(program, pole.at, quieter, room, count);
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
