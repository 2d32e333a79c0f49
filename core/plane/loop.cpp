#include "core/plane/loop.h"

#include "core/plane/far_field.h"
#include "core/plane/singularities.h"
#include "core/term/operations.h"

#include <algorithm>

namespace trapeze {
namespace {

using Edges = std::vector<Edge>;

/// In units of the extent of the contours: where they are left, and up to where bridges are checked.
constexpr double farEnd = 0x1p40;
constexpr double horizon = 0x1p20;

double distanceFrom(const Edge& edge, Complex point) {
    const Complex along = edge.to - edge.from;
    const double share = along == 0.0 ? 0 : std::clamp(((point - edge.from) / along).real(), 0.0, 1.0);
    return std::abs(share < 0.5 ? point - edge.from - share * along : point - edge.to + (1 - share) * along);
}

/// What rounding leaves uncertain of a point that has been through a formula.
double blurAt(Complex point) {
    return 64 * epsilon * std::abs(point);
}

bool isOn(const Edge& edge, Complex point) {
    return distanceFrom(edge, point) <=
           blurAt(point) + blurAt(std::min(std::abs(edge.from), std::abs(edge.to)));
}

Edges reversed(Edges edges) {
    std::ranges::reverse(edges);
    for (Edge& edge : edges)
        edge = {edge.to, edge.from, edge.curve, {edge.u.to, edge.u.from}, edge.sag, edge.size};
    return edges;
}

/// How far out the piece has its ends, or f a denominator, a root or a step that changes its ways along it.
double extentOf(const Term& f, const Piece& piece) {
    const Program t(piece.t);
    std::vector<Term> loci = singularLociOf(f);
    std::ranges::copy(lociOf(f, &Operation::folds), std::back_inserter(loci));
    double extent = 0;
    for (const double side : {-1.0, 1.0}) {
        const std::optional<Term>& end = side < 0 ? piece.from : piece.to;
        double u = end ? end->number().real() : 0;
        const Term outwards = compose(piece.t, side * Term::variable());
        for (const Term& locus : !end && derivative(piece.t).isConstant() ? loci : std::vector<Term>())
            u = side * std::max(side * u, lastScaleOf(compose(locus, outwards)));
        extent = std::isinf(u) ? infinity : std::fmax(extent, std::abs(t.at(u).toComplex()));
    }
    return extent;
}

Edges edgesOf(const Program& f, const Piece& piece, double unit) {
    constexpr double farStep = 1.25;
    const bool straight = derivative(piece.t).isConstant();
    const std::size_t stride =
        straight ? 8 : 3; // a straight piece needs points only to see where its terms die
    const Interval range = rangeOf(piece);
    std::vector<double> u = surveyGrid(range);
    for (double x = surveyReach * farStep; x < farEnd * unit && std::isinf(range.length()); x *= farStep)
        u.insert(u.end(), {-x, x});
    std::erase_if(u, [range](double x) { return !range.contains(x); });
    std::ranges::sort(u);

    std::vector<double> ends; // with the middles between them
    for (std::size_t k = 0; k + 1 < u.size(); k += std::abs(u[k]) < surveyReach ? stride : 1)
        ends.insert(ends.end(), {u[k], 0});
    ends.push_back(u.back());
    for (std::size_t k = 1; k < ends.size(); k += 2)
        ends[k] = (ends[k - 1] + ends[k + 1]) / 2;
    const auto curve = std::make_shared<const Program>(piece.t);
    const std::vector<Wide> t = (*curve)(ends);
    Edges edges;
    Polyline middles;
    for (std::size_t k = 1; k < t.size(); k += 2) {
        Edge edge{t[k - 1].toComplex(),
                  t[k + 1].toComplex(),
                  straight ? nullptr : curve,
                  {ends[k - 1], ends[k + 1]}};
        edge.sag = straight ? 0 : 2 * distanceFrom(edge, t[k].toComplex());
        if (std::abs(edge.from) + std::abs(edge.to) + edge.sag < farEnd * unit && edge.from != edge.to) {
            edges.push_back(edge);
            middles.push_back(t[k].toComplex());
        }
    }
    const std::vector<Wide> values = f(middles);
    for (std::size_t k = 0; k < edges.size(); ++k)
        edges[k].size =
            values[k].isFinite() ? (values[k] * (edges[k].to - edges[k].from)).log2Abs() : infinity;
    // Far along a tail f may be out of reach. Anywhere else, what is not known must not pass for small.
    const auto isKnown = [](const Edge& edge) { return edge.size < infinity; };
    if (!piece.to && std::ranges::any_of(edges, isKnown))
        edges.erase(std::find_if(edges.rbegin(), edges.rend(), isKnown).base(), edges.end());
    if (!piece.from && std::ranges::any_of(edges, isKnown))
        edges.erase(edges.begin(), std::ranges::find_if(edges, isKnown));
    return piece.reversed ? reversed(edges) : edges;
}

/// Joins the ends of two contours.
struct Bridges {
    Program f;
    double negligibleBits;
    double unit = 1;
    Edge largest{}; ///< of the contour for which that is less

    /// As they do for two closed contours, or if f is periodic.
    bool cancel(const Edges& one, const Edges& other) const {
        constexpr double rounding = 1e-11;
        const Complex span = other.front().from - one.front().from;
        return std::abs(other.back().to - one.back().to - span) <= rounding * std::abs(span) &&
               std::ranges::all_of(std::array{0.137, 0.59}, [&](double share) {
                   const Wide here = f.at(one.front().from + share * span);
                   return sizeRatio(f.at(one.back().to + share * span) - here, here) < rounding;
               });
    }

    /// Beyond the horizon, f only has to be no larger than it is at the far end.
    bool isNegligible(const Edge& one, const Edge& other) const {
        constexpr double leewayBits = 12;
        const Complex span = other.to - one.to;
        const double nearer = std::min(std::abs(one.to), std::abs(other.to));
        if (std::abs(span) <= 1e3 * blurAt(nearer))
            return true;
        if (largest.size == -infinity) // the edges have missed the bulk, so there is nothing to compare with
            return false;
        // The points crowd at the ends, and where a long bridge passes the bulk, which it could step over.
        const double abreast = std::clamp(((largest.to - one.to) / span).real(), 0.0, 1.0);
        Polyline points;
        for (double step = 0.5; step > 0x1p-44; step *= step > 0.1 ? 0.9 : 0.4)
            points.insert(points.end(),
                          {one.to + step * span, other.to - step * span, one.to + abreast * (1 - step) * span,
                           other.to - (1 - abreast) * (1 - step) * span});
        const double negligible = largest.size - negligibleBits;
        const std::vector<Wide> values = f(points);
        for (std::size_t k = 0; k < points.size(); ++k) {
            const double length =
                std::min({std::abs(points[k] - one.to), std::abs(points[k] - other.to), unit + nearer});
            const double size = values[k].log2Abs() + std::log2(length);
            if (std::abs(points[k]) < horizon * unit
                    ? !(size <= negligible)
                    : size > std::max({negligible, one.size + leewayBits, other.size + leewayBits}))
                return false;
        }
        return true;
    }

    /// Drops as much of the two tails as leaves a negligible bridge between them, if there is one.
    bool shorten(Edges& one, Edges& other) const {
        const double deadBits = negligibleBits + 10;
        const auto lastAlive = [&](const Edges& edges) {
            const auto last = std::find_if(edges.rbegin(), edges.rend(), [&](const Edge& edge) {
                return edge.size > largest.size - deadBits;
            });
            return static_cast<std::size_t>(std::max<std::ptrdiff_t>(edges.rend() - last - 1, 0));
        };
        for (std::size_t j = lastAlive(one), k = lastAlive(other), stride = 1;; j += stride, k += stride++) {
            j = std::min(j, one.size() - 1);
            k = std::min(k, other.size() - 1);
            if (isNegligible(one[j], other[k])) {
                one.resize(j + 1);
                other.resize(k + 1);
                return true;
            }
            if (j + 1 == one.size() && k + 1 == other.size())
                return false;
        }
    }
};

/// With a straight edge wherever one does not start at the end of the last.
Edges closed(const Edges& edges) {
    Edges all;
    for (std::size_t k = 0; k < edges.size(); ++k) {
        all.push_back(edges[k]);
        if (const Complex next = edges[(k + 1) % edges.size()].from; next != edges[k].to)
            all.push_back({edges[k].to, next});
    }
    return all;
}

/// Positive if the point lies to the left.
double sideOf(const Edge& edge, Complex point) {
    return ((point - edge.from) * std::conj(edge.to - edge.from)).imag();
}

} // namespace

Loop::Loop(const Term& f, std::span<const Piece> out, std::span<const Piece> back, double negligibleBits) {
    Bridges bridges{Program(f), negligibleBits};
    for (const std::span<const Piece> pieces : {out, back}) {
        for (const Piece& piece : pieces)
            bridges.unit = std::fmax(bridges.unit, extentOf(f, piece));
    }
    if (!std::isfinite(farEnd * farEnd * bridges.unit * bridges.unit)) { // areas would overflow
        gap_ = 0;
        return;
    }
    std::array<Edges, 2> ways;
    for (std::size_t k = 0; k < ways.size(); ++k) {
        for (const Piece& piece : k == 0 ? out : back)
            std::ranges::copy(edgesOf(bridges.f, piece, bridges.unit), std::back_inserter(ways.at(k)));
    }
    auto& [one, other] = ways;
    if (back.empty() && one.size() > 1) { // its two halves, from the largest edge on, are the two ways
        const auto top = std::max(one.begin() + 1, std::ranges::max_element(one, {}, &Edge::size));
        other = reversed({one.begin(), top});
        one.erase(one.begin(), top);
    }
    if (one.empty() || other.empty()) {
        gap_ = 0;
        return;
    }
    const auto knownSize = [](const Edge& edge) { return edge.size < infinity ? edge.size : -infinity; };
    bridges.largest = std::ranges::min(std::ranges::max(one, {}, knownSize),
                                       std::ranges::max(other, {}, knownSize), {}, knownSize);
    bridges.largest.size = knownSize(bridges.largest);
    for (int end = bridges.cancel(one, other) ? 0 : 2; end > 0; --end) {
        if (!bridges.shorten(one, other))
            gap_ = one.back().to;
        ways = {reversed(one), reversed(other)};
    }
    std::ranges::copy(reversed(other), std::back_inserter(one));
    edges_ = closed(one);
}

bool Loop::touches(const Region& box) const {
    const Complex corner(box.left, box.bottom);
    const std::array<Complex, 4> corners = {
        {corner, {box.right, box.bottom}, {box.left, box.top}, {box.right, box.top}}};
    int winding = 0;
    for (const Edge& edge : edges_) {
        const Region near = boundsOf({&edge, 1});
        if (near.left <= box.right && near.right >= box.left && near.bottom <= box.top &&
            near.top >= box.bottom) {
            const double margin = (edge.sag + blurAt(edge.from)) * std::abs(edge.to - edge.from);
            if (std::ranges::any_of(corners, [&](Complex t) { return sideOf(edge, t) <= margin; }) &&
                std::ranges::any_of(corners, [&](Complex t) { return sideOf(edge, t) >= -margin; }))
                return true;
        }
        // It counts the edges that pass to the right of a corner, upwards less downwards.
        const bool upwards = edge.to.imag() > box.bottom;
        if (upwards != (edge.from.imag() > box.bottom) && upwards == (sideOf(edge, corner) > 0))
            winding += upwards ? 1 : -1;
    }
    return winding != 0;
}

/// Halves chords until the point lies on the same side of them as of their curves.
void Loop::sharpenNear(Complex point) {
    for (std::size_t k = 0; k < edges_.size();) {
        const Edge edge = edges_[k];
        const double u = (edge.u.from + edge.u.to) / 2;
        if (edge.sag <= blurAt(point) + 1e-300 || distanceFrom(edge, point) > edge.sag || u == edge.u.from ||
            u == edge.u.to) {
            ++k;
            continue;
        }
        const Complex middle = edge.curve->at(u).toComplex();
        std::array halves = {Edge{edge.from, middle, edge.curve, {edge.u.from, u}},
                             Edge{middle, edge.to, edge.curve, {u, edge.u.to}}};
        for (Edge& half : halves)
            half.sag = 2 * distanceFrom(half, edge.curve->at((half.u.from + half.u.to) / 2).toComplex());
        edges_[k] = halves[1];
        edges_.insert(edges_.begin() + static_cast<std::ptrdiff_t>(k), halves[0]);
    }
}

bool Loop::runsThrough(Complex point) {
    sharpenNear(point);
    return std::ranges::any_of(edges_, [point](const Edge& edge) { return isOn(edge, point); });
}

double Loop::windingRound(Complex point) {
    sharpenNear(point);
    double angle = 0;
    for (const Edge& edge : edges_)
        angle += isOn(edge, point) ? 0 : std::arg((edge.to - point) / (edge.from - point));
    return std::round(angle / (2 * pi) * 1e3) / 1e3;
}

void Loop::stepAside(Complex point) {
    constexpr int stepsOfArc = 8;
    const Region whole = boundsOf(edges_);
    const double radius =
        std::max(1e3 * blurAt(point), 1e-12 * std::min(1.0, whole.width() + whole.height()));
    const auto onCircle = [&](Complex t) { return point + radius * (t - point) / std::abs(t - point); };
    Edges kept;
    std::vector<std::size_t> entries; // of the edges that now end on the circle
    for (const Edge& edge : std::exchange(edges_, {})) {
        const bool enters = distanceFrom(edge, point) < radius;
        if (enters && std::abs(edge.from - point) >= radius)
            entries.push_back(kept.size());
        if (std::abs(edge.from - point) >= radius)
            kept.push_back(enters ? Edge{edge.from, onCircle(edge.from)} : edge);
        if (enters && std::abs(edge.to - point) >= radius)
            kept.push_back({onCircle(edge.to), edge.to});
    }
    double wound = 0;
    for (const Edge& edge : kept)
        wound += std::arg((edge.to - point) / (edge.from - point));
    for (std::size_t k = 0; k < kept.size(); ++k) {
        edges_.push_back(kept[k]);
        if (!std::ranges::binary_search(entries, k))
            continue;
        // Each arc takes the short way, but the last takes back whatever has been wound.
        const Complex start = kept[k].to - point;
        const double turn =
            k == entries.back() ? -wound : std::arg((kept[(k + 1) % kept.size()].from - point) / start);
        wound += turn;
        for (int step = 1; step < stepsOfArc; ++step)
            edges_.push_back({edges_.back().to,
                              point + start * std::polar(1.0, turn * step / stepsOfArc),
                              nullptr,
                              {},
                              radius});
    }
    edges_ = closed(edges_);
}

Region boundsOf(std::span<const Edge> edges) {
    Region box{infinity, -infinity, infinity, -infinity};
    for (const Edge& edge : edges) {
        for (const Complex t : {edge.from, edge.to})
            box = {std::min(box.left, t.real() - edge.sag), std::max(box.right, t.real() + edge.sag),
                   std::min(box.bottom, t.imag() - edge.sag), std::max(box.top, t.imag() + edge.sag)};
    }
    return box;
}

} // namespace trapeze
