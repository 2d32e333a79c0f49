#include "core/diagnosis/euler_maclaurin.h"

#include "core/quadrature/limit.h"
#include "core/quadrature/sum.h"

#include <algorithm>

namespace trapeze {
namespace {

/// Of a Chebyshev series: well above the eight derivatives wanted, yet few, since those magnify its noise.
constexpr std::size_t nodes = 20;

/// Bₙ(θ)/n!, from the Bernoulli numbers.
double bernoulliOverFactorial(std::size_t n, double theta) {
    constexpr std::array<double, 9> scaled = {1,           -0.5, 1.0 / 12,      0, -1.0 / 720, 0,
                                              1.0 / 30240, 0,    -1.0 / 1209600};
    if (n == 1 && theta == 0)
        return 0; // a mesh point right there takes the mean of both sides
    double sum = 0;
    double power = 1;
    for (std::size_t k = 0; k <= n; ++k) {
        sum += scaled.at(n - k) * power;
        power *= theta / static_cast<double>(k + 1);
    }
    return sum;
}

struct Expansion {
    std::array<Complex, nodes> coefficients{};
    double exponent = -infinity;
    double tail = infinity;
};

/// The Chebyshev series of g over `reach` to one side of u. No node lies on u itself.
Expansion expand(const Leg& leg, Reading reading, double u, double reach) {
    const auto angle = [](std::size_t node) { return pi * (static_cast<double>(node) + 0.5) / nodes; };
    std::vector<double> points;
    for (std::size_t node = 0; node < nodes; ++node)
        points.push_back(u + reach * (1 - std::cos(angle(node))) / 2);
    const std::vector<Wide> values = leg.gAt(points);
    Expansion series;
    for (const Wide& value : values)
        series.exponent = std::max(series.exponent, value.exponent);
    for (std::size_t degree = 0; degree < nodes; ++degree) {
        for (std::size_t node = 0; node < nodes; ++node)
            series.coefficients.at(degree) += partRead(reading, values[node]).toComplex(series.exponent) *
                                              std::cos(static_cast<double>(degree) * angle(node)) *
                                              ((degree == 0 ? 1.0 : 2.0) / nodes);
    }
    series.tail = std::abs(series.coefficients[nodes - 1]) + std::abs(series.coefficients[nodes - 2]);
    return series;
}

OneSidedSeries seriesAt(const Integral& integral, const Leg& leg, double u, int side, double room) {
    constexpr double tinyStep = 1e-9;      // clear of the rounding of u, yet too short for a contour to turn
    constexpr double bulkDrop = 10;        // the first reach is the width of the terms above 1e-3 of the peak
    constexpr double leastShare = 0x1p-16; // a g that is not smooth even on so little of that is singular
    constexpr double widestBulk = 1024;    // a slow tail says nothing about the scale of g at an end
    constexpr double noiseMargin = 8;      // a coefficient gathers the errors of all nodes
    constexpr double ownRoundings = 4;     // those of the series, beside those of g
    OneSidedSeries series{.leg = &leg, .u = u, .side = side, .power = localPower(leg.gAt, u, side)};
    series.tangent =
        Program(derivative(leg.piece.t)).at(u + side * tinyStep * std::max(1.0, std::abs(u))).toComplex();
    const double noise = noiseMargin * epsilon * (integral.noise() + ownRoundings);
    double reach =
        std::min(room, std::max(leg.survey.above(leg.survey.peak() - bulkDrop).length(), tinyStep));
    Expansion chebyshev;
    for (const double least = leastShare * std::min(reach, widestBulk);
         reach > least && !(chebyshev.tail <= noise);) {
        reach /= 2;
        chebyshev = expand(leg, integral.recipe().reading, u, side * reach);
    }
    series.singular = !(chebyshev.tail <= noise);
    if (series.singular || chebyshev.exponent == -infinity)
        return series;

    series.exponent = chebyshev.exponent;
    for (std::size_t degree = 0; degree < nodes; ++degree) {
        double factor = 1; // the derivatives of a Chebyshev polynomial at its end, in terms of u
        const Complex coefficient =
            std::abs(chebyshev.coefficients.at(degree)) > noise ? chebyshev.coefficients.at(degree) : 0;
        const bool relevant = degree < 3 || std::abs(chebyshev.coefficients.at(degree - 2)) +
                                                    std::abs(chebyshev.coefficients.at(degree - 3)) >
                                                noise;
        for (std::size_t order = 0; order < OneSidedSeries::orders; ++order) {
            series.derivatives.at(order) += coefficient * factor;
            series.uncertainties.at(order) += relevant ? 2 * noise * std::abs(factor) : 0;
            const auto n = static_cast<double>(degree);
            const auto k = static_cast<double>(order);
            factor *= (n * n - k * k) / (2 * k + 1) * (-2 / (side * reach));
        }
    }
    return series;
}

struct Contribution {
    Wide value;
    Wide uncertainty;
};

/// The term in h^(order + 1). `theta` overrides where the mesh falls between two of its points.
Contribution contribution(const EndCorrection& correction, std::size_t order, double invH,
                          std::optional<double> theta = {}) {
    Contribution total;
    for (const OneSidedSeries& series : correction.sides) {
        const Mesh mesh = Mesh::covering(series.leg->range, {series.u, series.u}, invH);
        const double steps = (mesh.start - series.u) / mesh.step;
        const double offset = correction.kind != EndCorrection::Kind::Breakpoint
                                  ? 0
                                  : theta.value_or(steps - std::floor(steps));
        const Wide factor = Wide::from(-series.side * std::pow(mesh.step, order + 1) *
                                           bernoulliOverFactorial(order + 1, offset),
                                       series.exponent);
        total.value = total.value + factor * series.derivatives.at(order);
        total.uncertainty = total.uncertainty + factor.abs() * series.uncertainties.at(order);
    }
    return total;
}

/// An h and an offset at which nothing cancels by accident.
constexpr double genericInvH = 41.37;
constexpr double genericOffset = 0.09;

bool counts(const EndCorrection& correction, std::size_t order) {
    const Contribution term = contribution(correction, order, genericInvH, genericOffset);
    return sizeRatio(term.value, term.uncertainty) > 1;
}

void addBreakpoints(const Integral& integral, const Leg& leg, Interval window,
                    std::vector<EndCorrection>& corrections) {
    const std::vector<Breakpoint> breaks = findBreakpoints(integral, leg, window);
    for (std::size_t k = 0; k < breaks.size(); ++k) {
        const double u = breaks[k].u;
        const double below = k == 0 ? leg.range.from : breaks[k - 1].u;
        const double above = k + 1 == breaks.size() ? leg.range.to : breaks[k + 1].u;
        corrections.push_back(
            {EndCorrection::Kind::Breakpoint,
             {seriesAt(integral, leg, u, -1, u - below), seriesAt(integral, leg, u, 1, above - u)},
             leg.tAt.at(u).toComplex(),
             breaks[k]});
    }
}

/// Joins the two outer ends if the contour is closed, or if g is periodic over the range.
void pairEnds(std::vector<EndCorrection>& corrections, std::size_t first) {
    const auto isEnd = [](const EndCorrection& correction) {
        return correction.kind == EndCorrection::Kind::End;
    };
    const auto start =
        std::find_if(corrections.begin() + static_cast<std::ptrdiff_t>(first), corrections.end(), isEnd);
    if (start == corrections.end() || start + 1 == corrections.end() || !isEnd(corrections.back()))
        return;
    constexpr double closingGap = 1e-12; // the ends of a closed contour differ only by rounding
    const bool closed = std::abs(start->t - corrections.back().t) < closingGap * (1 + std::abs(start->t));
    const EndCorrection pair{closed ? EndCorrection::Kind::Joint : EndCorrection::Kind::Ends,
                             {corrections.back().sides.front(), start->sides.front()},
                             start->t,
                             {}};
    const bool bothAtFault = !pair.isSingular() && start->order() && corrections.back().order();
    if (closed || bothAtFault) {
        *start = pair;
        corrections.pop_back();
    }
}

} // namespace

bool EndCorrection::isSingular() const {
    return std::any_of(sides.begin(), sides.end(),
                       [](const OneSidedSeries& series) { return series.singular; });
}

double EndCorrection::turn() const {
    const Complex change = sides.back().tangent * std::conj(sides.front().tangent);
    return kind == Kind::Ends || !isFinite(change) ? 0 : std::abs(std::arg(change));
}

std::optional<int> EndCorrection::order() const {
    for (std::size_t k = 0; k < OneSidedSeries::orders && !isSingular(); ++k) {
        if (counts(*this, k))
            return static_cast<int>(k) + 1;
    }
    return std::nullopt;
}

Wide EndCorrection::predictedError(double invH) const {
    Wide sum;
    for (std::size_t k = 0; k < OneSidedSeries::orders && !isSingular(); ++k)
        sum = counts(*this, k) ? sum + contribution(*this, k, invH).value : sum;
    return sum;
}

Wide EndCorrection::errorBound(double invH) const {
    const std::optional<int> leading = order();
    if (!leading)
        return {};
    // Unequal steps on two legs make even a straight joint err, though not for every h.
    constexpr double otherMesh = 1.13;     // so a second h, in no simple ratio to the first, is tried too
    constexpr double meanWithMargin = 0.6; // a fifth more than the mean of the two
    const auto k = static_cast<std::size_t>(*leading - 1);
    return (contribution(*this, k, invH, genericOffset).value.abs() +
            contribution(*this, k, otherMesh * invH, genericOffset).value.abs()) *
           meanWithMargin;
}

std::vector<EndCorrection> findEndCorrections(const Integral& integral) {
    constexpr double negligibleDrop = 80; // an end or a break below 1e-24 of the peak cannot show in a double
    const double negligible = integral.mainLeg().survey.peak() - negligibleDrop;
    std::vector<EndCorrection> corrections;
    std::size_t firstOfContour = 0;
    for (const Leg& leg : integral.legs()) {
        if (!leg.continuesPrevious) {
            pairEnds(corrections, firstOfContour);
            firstOfContour = corrections.size();
        }
        const Interval window = leg.survey.above(negligible);
        const std::size_t before = corrections.size();
        addBreakpoints(integral, leg, window, corrections);
        const bool broken = corrections.size() > before;
        const double roomAbove = (broken ? corrections[before].cause->u : leg.range.to) - leg.range.from;
        const double roomBelow = leg.range.to - (broken ? corrections.back().cause->u : leg.range.from);
        if (window.contains(leg.range.from)) {
            const EndCorrection start{EndCorrection::Kind::End,
                                      {seriesAt(integral, leg, leg.range.from, 1, roomAbove)},
                                      leg.tAt.at(leg.range.from).toComplex(),
                                      {}};
            EndCorrection* previous = before > firstOfContour ? &corrections[before - 1] : nullptr;
            if (previous != nullptr && previous->kind == EndCorrection::Kind::End &&
                previous->sides.front().side < 0)
                *previous = {
                    EndCorrection::Kind::Joint, {previous->sides.front(), start.sides.front()}, start.t, {}};
            else
                corrections.insert(corrections.begin() + static_cast<std::ptrdiff_t>(before), start);
        }
        if (window.contains(leg.range.to))
            corrections.push_back({EndCorrection::Kind::End,
                                   {seriesAt(integral, leg, leg.range.to, -1, roomBelow)},
                                   leg.tAt.at(leg.range.to).toComplex(),
                                   {}});
    }
    pairEnds(corrections, firstOfContour);
    return corrections;
}

} // namespace trapeze
