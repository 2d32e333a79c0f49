#include "core/diagnosis/convergence.h"

#include <algorithm>

namespace trapeze {
namespace {

/// The range of β that is tried in exp(−α/h^β), in hundredths. Anything slower passes for a power of h.
constexpr int lowestBeta = 30;
constexpr int highestBeta = 300; ///< well beyond a Gaussian's β = 2
/// The scale, α and β. So many points fit any β.
constexpr std::size_t lawParameters = 3;
/// Fewer points cannot be trusted to show the shape of a law.
constexpr std::size_t fewestForShape = 2 * lawParameters;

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
    constexpr double clearOfFloor = 8; // round-off scatters up to a few times the floor
    constexpr double tie = 1e-9;       // errors this close are one sum, as when two h give the same mesh
    Points points;
    double highest = clearOfFloor * curve.floor;
    for (auto sample = curve.samples.rbegin(); sample != curve.samples.rend(); ++sample) {
        if (sample->error > highest * (1 + tie)) {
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
    for (int hundredths = lowestBeta;
         hundredths <= highestBeta && !algebraic && points.size() > lawParameters; ++hundredths) {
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
    constexpr double levelRatio = 0.985; // over an octave, which is an order of 0.02
    const ErrorSample& last = curve.samples.back();
    double earlier = 0;
    double later = 0;
    for (const ErrorSample& sample : curve.samples) {
        if (sample.invH >= last.invH / 4)
            (sample.invH < last.invH / 2 ? earlier : later) =
                std::max(sample.invH < last.invH / 2 ? earlier : later, sample.error);
    }
    return !curve.reachingFloor() && later > levelRatio * earlier;
}

/// The law, held against the errors and against the order that their cause predicts.
Convergence judged(Convergence law, const Points& points, std::optional<double> order, bool reachesFloor) {
    constexpr double orderLeeway = 0.3; // a logarithm lowers an order by about 0.2
    constexpr double highestOrder = 12; // that a fit alone can tell from an exponential
    constexpr double leastFall = 1e-3;  // without which an exponential cannot be told from anything else
    const double excess = std::log(30.0);
    if (order && std::isfinite(*order) && !(std::abs(law.order - *order) < orderLeeway)) {
        law.order = *order;
        law.logScale = points.back().logError + *order * std::log(points.back().invH);
        law.poor = true;
    }
    law.poor = law.poor || std::ranges::any_of(points, [&](const Point& point) {
                   return point.logError > std::log(law.errorAt(point.invH)) + excess;
               });
    const bool sensible =
        order ? law.order > 0 && (law.order < highestOrder || std::isfinite(*order))
              : law.alpha > 0 && (reachesFloor ||
                                  (!law.poor && law.beta > lowestBeta / 100.0 &&
                                   points.back().logError < points.front().logError + std::log(leastFall)));
    return sensible ? law : Convergence{.poor = true};
}

} // namespace

double Convergence::errorAt(double invH) const {
    return std::exp(logScale -
                    (kind == Kind::Algebraic ? order * std::log(invH) : alpha * std::pow(invH, beta)));
}

bool looksAlgebraic(const ErrorCurve& curve) {
    const Points points = envelopeOf(curve);
    if (points.size() < fewestForShape || levelsOff(curve))
        return false;
    const double end = points.back().invH;
    // Two spans of 1/h are compared. A curve that meets the floor has room only for short ones.
    constexpr double shortSpan = 1.6;
    constexpr double longSpan = 3;
    const double span = curve.reachingFloor() ? shortSpan : longSpan;
    const double earlier = lineThrough(between(points, end / span / span, end / span), 0).slope;
    const double later = lineThrough(between(points, end / span, end), 0).slope;
    return later < 0 && later > std::pow(span, lowestBeta / 100.0) * earlier;
}

Convergence fitConvergence(const ErrorCurve& curve, std::optional<double> order) {
    const bool algebraic = order.has_value();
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
    constexpr double coarseError = 0.01; // of the terms; a step that errs by more follows no law yet
    constexpr double ordinaryFloor = 100 * epsilon; // a higher one means terms larger than their sum
    // An order shows only as h → 0, so it is fitted over about the two spans that looksAlgebraic compares.
    constexpr double shortTail = 2.5;
    constexpr double longTail = 10;
    constexpr std::size_t fewestInTail = 3; // any two points lie on a line
    const double coarse = std::log(coarseError * std::max(1.0, curve.floor / ordinaryFloor));
    const auto fine = std::find_if(points.begin(), points.end(),
                                   [coarse](const Point& point) { return point.logError < coarse; });
    const double from = algebraic ? points.back().invH / (curve.reachingFloor() ? shortTail : longTail)
                        : fine == points.end() ? 0
                                               : fine->invH;
    if (const Points tail = between(points, from, infinity); tail.size() >= fewestInTail)
        points = tail;

    constexpr int mostClimbs = 3;       // each drops about half of the points
    constexpr double crestMargin = 0.1; // a point within 10 % below the law still counts as a crest
    Convergence law = fitOnce(points, algebraic);
    const Interval fitted = law.fitted;
    // Climb from the mean of an oscillating error to its crests.
    for (int round = 0; round < mostClimbs; ++round) {
        Points crests = points;
        std::erase_if(crests, [&law](const Point& point) {
            return point.logError < std::log(law.errorAt(point.invH)) - crestMargin;
        });
        if (crests.size() < fewestForShape || crests.size() == points.size())
            break;
        points = crests;
        law = fitOnce(points, algebraic);
    }
    law.fitted = fitted;
    return judged(law, between(envelopeOf(curve), fitted.from, fitted.to), order,
                  curve.reachingFloor().has_value());
}

} // namespace trapeze
