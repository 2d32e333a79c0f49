#include "core/diagnosis/convergence.h"

#include <algorithm>

namespace trapeze {
namespace {

struct Point {
    double invH;
    double logError;
};

using Points = std::vector<Point>;

struct Line {
    double intercept = 0;
    double slope = 0;
    double misfit = infinity;
};

/// The samples above the floor that no later one exceeds; the dips between them are zeros of the error.
Points envelopeOf(const ErrorCurve& curve) {
    Points points;
    double highest = 8 * curve.floor;
    for (auto sample = curve.samples.rbegin(); sample != curve.samples.rend(); ++sample) {
        if (sample->error > highest * (1 + 1e-9)) {
            highest = sample->error;
            points.push_back({sample->invH, std::log(highest)});
        }
    }
    std::reverse(points.begin(), points.end());
    return points;
}

Points between(Points points, double from, double to) {
    std::erase_if(points, [=](const Point& point) { return point.invH < from || point.invH > to; });
    return points;
}

/// Least squares for logError against (1/h)^beta, or for beta = 0 against ln(1/h).
Line lineThrough(const Points& points, double beta) {
    if (points.size() < 2)
        return {};
    const auto abscissa = [beta](const Point& point) {
        return beta == 0 ? std::log(point.invH) : std::pow(point.invH, beta);
    };
    double meanX = 0;
    double meanY = 0;
    for (const Point& point : points) {
        meanX += abscissa(point) / static_cast<double>(points.size());
        meanY += point.logError / static_cast<double>(points.size());
    }
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (const Point& point : points) {
        const double x = abscissa(point) - meanX;
        xx += x * x;
        xy += x * (point.logError - meanY);
        yy += (point.logError - meanY) * (point.logError - meanY);
    }
    return {meanY - xy / xx * meanX, xy / xx, yy - xy * xy / xx};
}

Convergence fitOnce(const Points& points, bool algebraic) {
    Convergence law{.kind = algebraic ? Convergence::Kind::Algebraic : Convergence::Kind::Exponential,
                    .fitted = {points.front().invH, points.back().invH}};
    Line best = lineThrough(points, algebraic ? 0 : 1);
    law.beta = algebraic ? 0 : 1;
    for (int hundredths = 30; hundredths <= 300 && !algebraic && points.size() > 3; ++hundredths) {
        const Line line = lineThrough(points, hundredths / 100.0);
        if (line.misfit < best.misfit) {
            best = line;
            law.beta = hundredths / 100.0;
        }
    }
    (algebraic ? law.order : law.alpha) = -best.slope;
    law.logScale = best.intercept;
    return law;
}

/// An error that no longer falls, well above the floor.
bool levelsOff(const ErrorCurve& curve) {
    const ErrorSample& last = curve.samples.back();
    double earlier = 0;
    double later = 0;
    for (const ErrorSample& sample : curve.samples) {
        if (sample.invH >= last.invH / 4)
            (sample.invH < last.invH / 2 ? earlier : later) =
                std::max(sample.invH < last.invH / 2 ? earlier : later, sample.error);
    }
    return !curve.reachingFloor() && later > 0.985 * earlier; // an order of 0.02
}

} // namespace

double Convergence::errorAt(double invH) const {
    return std::exp(logScale -
                    (kind == Kind::Algebraic ? order * std::log(invH) : alpha * std::pow(invH, beta)));
}

bool looksAlgebraic(const ErrorCurve& curve) {
    const Points points = envelopeOf(curve);
    if (points.size() < 6 || levelsOff(curve))
        return false;
    const double end = points.back().invH;
    const double span = curve.reachingFloor() ? 1.6 : 3;
    const double earlier = lineThrough(between(points, end / span / span, end / span), 0).slope;
    const double later = lineThrough(between(points, end / span, end), 0).slope;
    return later < 0 && later > std::pow(span, 0.3) * earlier; // β = 0.3 is the slowest exponential fitted
}

Convergence fitConvergence(const ErrorCurve& curve, bool algebraic) {
    if (curve.samples.empty() || levelsOff(curve))
        return {};
    Points points = envelopeOf(curve);
    if (points.size() < 2) { // exact almost at once, as for a trigonometric polynomial: only a bound is known
        const std::optional<ErrorSample> reached = curve.reachingFloor();
        if (!reached)
            return {};
        return {
            .kind = Convergence::Kind::Exponential, .alpha = -std::log(epsilon) / reached->invH, .beta = 1};
    }
    // Coarse steps are those whose error is still comparable with the terms.
    const double coarse = std::log(0.01 * std::max(1.0, curve.floor / (100 * epsilon)));
    const auto fine = std::find_if(points.begin(), points.end(),
                                   [coarse](const Point& point) { return point.logError < coarse; });
    const double from = algebraic              ? points.back().invH / (curve.reachingFloor() ? 2.5 : 10)
                        : fine == points.end() ? 0
                                               : fine->invH;
    if (const Points tail = between(points, from, infinity); tail.size() >= 3)
        points = tail;

    Convergence law = fitOnce(points, algebraic);
    const Interval fitted = law.fitted;
    for (int round = 0; round < 3; ++round) { // climb from the mean of an oscillating error to its crests
        Points crests = points;
        std::erase_if(crests, [&law](const Point& point) {
            return point.logError < std::log(law.errorAt(point.invH)) - 0.1;
        });
        if (crests.size() < 6 || crests.size() == points.size())
            break;
        points = crests;
        law = fitOnce(points, algebraic);
    }
    law.fitted = fitted;
    return law;
}

} // namespace trapeze
