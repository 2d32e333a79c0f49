#include "core/study/plot_data.h"

#include "core/term/operations.h"

#include <algorithm>

namespace trapeze {
namespace {

/// More points than this cannot be told apart on a screen.
constexpr double mostMeshPoints = 2000;
/// In log₂ below the peak. A thousandth is less than a pixel on a linear scale.
constexpr double visibleDrop = 10;
/// In lengths of the bulk, on each side: shows the start of the tails without squeezing the bulk.
constexpr double bulkMargin = 2;
/// Where t is larger, a double hardly resolves a unit of the plane.
constexpr double farthestShown = 1e15;

bool peaksAtSingularity(const Leg& leg) {
    constexpr double sharpest = 12; // bits above the mass
    return !(leg.survey.peak() < leg.survey.mass() + sharpest);
}

Interval hull(Interval a, Interval b) {
    return {std::min(a.from, b.from), std::max(a.to, b.to)};
}

Interval within(Interval a, Interval bounds) {
    return {std::clamp(a.from, bounds.from, bounds.to), std::clamp(a.to, bounds.from, bounds.to)};
}

Interval widened(Interval a, double share) {
    return {a.from - share * a.length(), a.to + share * a.length()};
}

Interval displayed(const Leg& leg, Interval a) {
    return {a.from + leg.piece.origin, a.to + leg.piece.origin};
}

std::vector<double> merged(std::vector<double> a, const std::vector<double>& b) {
    a.insert(a.end(), b.begin(), b.end());
    std::inplace_merge(a.begin(), a.end() - std::ssize(b), a.end());
    return a;
}

struct Stretch {
    const Leg* leg;
    Interval shown; ///< a little beyond the cut-off
    Interval bulk;  ///< where g is visible on a linear scale
};

/// A tail like that of sin u / u stays visible for so long that it would squeeze the peak into a line.
Interval bulkOf(const Leg& leg, double peak) {
    constexpr double longest = 60;    // in u, where that of a good contour is below 10
    constexpr double coreDrop = 3;    // bits
    constexpr double coreLengths = 6; // of tail on each side
    const Interval visible = leg.survey.above(peak - visibleDrop);
    const Interval core = leg.survey.above(peak - coreDrop);
    const double reach = std::max(longest, coreLengths * core.length());
    return peaksAtSingularity(leg) || !(visible.length() > longest) || !(core.length() > 0)
               ? visible
               : within(visible, {core.from - reach, core.to + reach});
}

Stretch stretchOf(const Integral& integral, const Leg& leg, double cutoff) {
    // A lesser sum is drawn on its own scale; the legs of one path share theirs.
    const double peak =
        (leg.summand == integral.mainLeg().summand || integral.recipe().drawnAsOne ? integral.mainLeg() : leg)
            .survey.peak();
    if (!integral.whyNoSum().empty() || peak == -infinity) {
        constexpr double cutoffDrop = 66; // 1e-20, where a sum would be cut off by default
        const Interval shown = leg.survey.worthShowing(leg.survey.peak() - cutoffDrop);
        return {&leg,
                within(shown, widened(leg.survey.worthShowing(leg.survey.peak() - visibleDrop), bulkMargin)),
                shown};
    }
    constexpr double coarsestCutoff = 1e-6; // a coarser one must not hide the tails that it cuts off
    constexpr double shortRange = 4; // in lengths of what is kept; such a leg is shown whole, with its ends
    constexpr double overhang = 0.1; // shows a little of what is cut off
    const Interval kept = windowFor(leg, peak + std::log2(std::min(cutoff, coarsestCutoff)), infinity);
    const bool isShort = leg.range.length() < shortRange * kept.length();
    const Interval shown = isShort ? leg.range : within(widened(kept, overhang), leg.range);
    return {&leg, shown, within(bulkOf(leg, peak), shown)};
}

class Painter {
public:
    Painter(const Integral& integral, PlotData& plot) : integral_(integral), plot_(plot) {}

    void addCurves(const std::vector<Stretch>& stretches) {
        constexpr std::size_t samples = 320; // for all legs together: a few pixels apart in a plot

        constexpr std::size_t fewestPerLeg = 24; // so that each of many legs still looks smooth
        const std::size_t count = std::max(fewestPerLeg, samples / stretches.size());
        std::vector<Wide> values;
        for (const auto& [leg, shown, bulk] : stretches) {
            const std::vector<double> top = {std::clamp(leg->survey.peakAt(), shown.from, shown.to)};
            const std::vector<double> u = merged(merged(evenly(shown, count / 2), evenly(bulk, count)),
                                                 peaksAtSingularity(*leg) ? std::vector<double>() : top);
            const std::vector<Wide> t = leg->tAt(u);
            const std::vector<Wide> g = leg->gAt(u);
            for (std::size_t k = 0; k < u.size(); ++k) {
                if (!g[k].isFinite())
                    continue;
                plot_.curve.push_back(
                    {.u = u[k] + leg->piece.origin, .t = t[k].toComplex(), .leg = indexOf(*leg)});
                values.push_back(g[k]);
            }
        }
        const auto peak = std::max_element(values.begin(), values.end(), [](const Wide& a, const Wide& b) {
            return a.log2Abs() < b.log2Abs();
        });
        const Wide scale =
            integral_.scale().isFinite() && !integral_.scale().isZero() ? integral_.scale() : Wide::from(1);
        if (peak != values.end() && !peak->isZero()) {
            plot_.unit = (*peak * scale).abs();
            const Complex t = (plot_.curve.begin() + (peak - values.begin()))->t;
            const double level =
                Program(integral_.recipe().summands[stretches.front().leg->summand].f).at(t).log2Abs();
            plot_.landscapeLevel = std::isfinite(level) ? level : 0;
        }
        toUnits_ = scale / plot_.unit;
        for (std::size_t k = 0; k < values.size(); ++k)
            setValue(plot_.curve[k], values[k]);
    }

    void addMesh(const Leg& leg, const Mesh& mesh, double stride, std::size_t pointsBefore) {
        const std::vector<Wide> g = termsOn(leg, mesh);
        std::vector<double> u;
        const std::size_t before = plot_.mesh.size();
        for (std::size_t k = 0; k < g.size(); ++k) {
            const double n = mesh.first + static_cast<double>(k);
            if (!g[k].isFinite())
                continue;
            const Complex relative = (g[k] * toUnits_).toComplex();
            partialSum_ += isFinite(relative) ? mesh.weight(n) * relative : 0.0;
            // Thinning spares the bulk for as long as it can, since a slow tail is what makes sums long.
            constexpr double visibleShare = 1e-3; // of the peak, on a linear scale
            const bool spared =
                std::abs(relative) > visibleShare && static_cast<double>(plot_.mesh.size()) < mostMeshPoints;
            if (std::fmod(n, stride) != 0 && !(spared && bulkIsSmall_))
                continue;
            MeshPoint point;
            u.push_back(mesh.at(n));
            point.u = u.back() + leg.piece.origin;
            setValue(point, g[k]);
            point.n = static_cast<long>(n);
            point.leg = indexOf(leg);
            point.count = pointsBefore + k + 1;
            point.cell =
                displayed(leg, within({u.back() - mesh.step / 2, u.back() + mesh.step / 2}, leg.range));
            point.term = g[k] * toUnits_ * plot_.unit * mesh.weight(n);
            point.partialSum = partialSum_;
            plot_.mesh.push_back(point);
        }
        const std::vector<Wide> t = leg.tAt(u);
        for (std::size_t k = 0; k < t.size(); ++k)
            plot_.mesh[before + k].t = t[k].toComplex();
    }

    void setBulkIsSmall(bool small) { bulkIsSmall_ = small; }

private:
    std::size_t indexOf(const Leg& leg) const {
        return static_cast<std::size_t>(&leg - integral_.legs().data());
    }

    void setValue(CurvePoint& point, const Wide& g) const {
        constexpr double mostDecades = 999; // off any plot, but finite even where g is zero
        constexpr double mostTwos = 100;    // likewise, for a mesh point far above the curve
        Wide relative = g * toUnits_;
        point.log10Size = std::clamp(relative.log10Abs(), -mostDecades, mostDecades);
        relative.exponent = std::min(relative.exponent, mostTwos);
        point.g = relative.toComplex();
    }

    const Integral& integral_;
    PlotData& plot_;
    Wide toUnits_;
    Complex partialSum_;
    bool bulkIsSmall_ = false;
};

/// Frames the part of the contour that carries the sum, with room for the hills beside it.
Region regionAround(const PlotData& plot, const Polyline& vertices, bool diverges) {
    constexpr double framedDecades = 9; // below the peak: far enough to show the valleys that the ends enter
    std::vector<Complex> points;
    for (const CurvePoint& point : plot.curve) {
        if (point.log10Size > -framedDecades && plot.focus.contains(point.u) &&
            std::abs(point.t) < farthestShown)
            points.push_back(point.t);
    }
    // A map such as exp(sinh u) sends its last few points very far; they should not set the scale.
    constexpr double mostBulks = 3;   // from the centre
    constexpr double peakBlur = 1e-9; // in decades: the peak has size 1 but for rounding
    constexpr double bulkDecades = 1; // the bulk is what lies above a tenth of the peak
    Complex centre;
    for (const CurvePoint& point : plot.curve)
        centre = point.log10Size > -peakBlur ? point.t : centre;
    double bulk = 1;
    for (const CurvePoint& point : plot.curve)
        bulk = point.log10Size > -bulkDecades && std::abs(point.t) < farthestShown
                   ? std::max(bulk, std::abs(point.t - centre))
                   : bulk;
    // A diverging sum has its largest terms far out; what matters is where the contour starts to go wrong.
    if (diverges && !points.empty()) {
        constexpr double divergingBulk = 1.6; // frames |t| up to about 5, and so the valleys at ±iπ
        centre = *std::min_element(points.begin(), points.end(),
                                   [](Complex a, Complex b) { return std::abs(a) < std::abs(b); });
        bulk = divergingBulk;
    }
    std::erase_if(points, [&](Complex t) { return std::abs(t - centre) > mostBulks * bulk; });
    points.insert(points.end(), vertices.begin(), vertices.end());
    constexpr double defaultReach = 4; // takes in ±iπ
    if (points.empty())
        return {-defaultReach, defaultReach, -defaultReach, defaultReach};

    Interval re{points.front().real(), points.front().real()};
    Interval im{points.front().imag(), points.front().imag()};
    for (const Complex t : points) {
        re = hull(re, {t.real(), t.real()});
        im = hull(im, {t.imag(), t.imag()});
    }
    constexpr double leastMargin = 0.9;  // gives a short or straight contour some landscape
    constexpr double marginShare = 0.22; // of its extent, which leaves it about 70 % of the frame
    constexpr double finestFrame = 1e-9; // relative to t, so that pixels stay distinct in doubles
    const double margin = std::max(
        {leastMargin, marginShare * std::max(re.length(), im.length()), finestFrame * std::abs(centre)});
    return {re.from - margin, re.to + margin, im.from - margin, im.to + margin};
}

} // namespace

PlotData plotDataOf(const Integral& integral, std::size_t summand, const Sum& sum, double invH,
                    double cutoff) {
    std::vector<Stretch> stretches;
    std::vector<Mesh> meshes;
    double points = 0;
    PlotData plot{.summand = summand, .shown = {infinity, -infinity}, .focus = {infinity, -infinity}};
    for (std::size_t k = 0; k < integral.legs().size(); ++k) {
        const Leg& leg = integral.legs()[k];
        if (leg.summand != summand && !integral.recipe().drawnAsOne)
            continue;
        plot.legs.push_back(k);
        const Stretch& stretch = stretches.emplace_back(stretchOf(integral, leg, cutoff));
        const Mesh& mesh = meshes.emplace_back(sum.exists() ? sum.meshes[k]
                                                            : Mesh::covering(leg.range, stretch.shown, invH));
        points += mesh.count();
        plot.shown = hull(plot.shown, displayed(leg, stretch.shown));
        plot.focus =
            hull(plot.focus, displayed(leg, within(widened(stretch.bulk, bulkMargin), stretch.shown)));
        if (sum.exists() && mesh.count() > 0) {
            // A term that is zero at a finite end is not cut off in any sense worth showing.
            const auto edge = [&mesh](double n, int side) {
                return mesh.at(n) + side * mesh.step * (mesh.endAt(n + side) == -side ? 1.5 : 0.5);
            };
            const Interval kept = displayed(leg, {edge(mesh.first, -1), edge(mesh.last, 1)});
            plot.kept = hull(plot.kept.value_or(kept), kept);
        }
    }

    Painter painter(integral, plot);
    painter.addCurves(stretches);
    painter.setBulkIsSmall(plot.focus.length() * invH < mostMeshPoints);
    plot.thinned = points > mostMeshPoints;
    for (std::size_t k = 0; k < meshes.size() && (sum.exists() || !plot.thinned); ++k) {

        painter.addMesh(*stretches[k].leg, meshes[k], std::ceil(points / mostMeshPoints),
                        sum.exists() ? sum.pointsBefore[plot.legs[k]] : plot.mesh.size());
    }
    plot.points = sum.exists() ? sum.points : plot.mesh.size();
    plot.fit = regionAround(plot, integral.recipe().vertices, !integral.whyNoSum().empty());
    const std::vector<Term> parts = varyingParts(integral.recipe().summands[summand].f);
    plot.repeatsUpwards = std::any_of(parts.begin(), parts.end(), [](const Term& part) {
        return operationOf(part.op()).repeatsUpwards && part[0].op() == Op::Variable;
    });
    return plot;
}

std::optional<double> levelAtPeak(const Integral& integral) {
    if (!integral.whyNoSum().empty() || integral.legs().empty() || peaksAtSingularity(integral.mainLeg()))
        return std::nullopt;
    const Leg& leg = integral.mainLeg();
    const Complex t = leg.tAt.at(leg.survey.peakAt()).toComplex();
    const double level = Program(integral.recipe().summands[leg.summand].f).at(t).log2Abs();
    return std::isfinite(level) ? std::optional(level) : std::nullopt;
}

std::vector<Complex> polylineOf(const Integral& integral, std::size_t summand) {
    constexpr double bulkDrop = 30;            // the terms above 1e-9 of the peak
    constexpr std::size_t bulkSamples = 128;   // added there, since a narrow bulk may slip through the grid
    constexpr double farthestTwos = 50;        // 2^50 is about farthestShown
    constexpr double leastMoveSquared = 1e-12; // relative; drops the points that crowd towards a finite end
    std::vector<Complex> line;
    for (const Leg& leg : integral.legs()) {
        if (leg.summand != summand)
            continue;
        const Interval bulk = leg.survey.worthShowing(leg.survey.peak() - bulkDrop);
        std::vector<Wide> points = leg.tAt(merged(surveyGrid(leg.range), evenly(bulk, bulkSamples)));
        if (leg.piece.reversed)
            std::reverse(points.begin(), points.end());
        for (const Wide& point : points) {
            if (!point.isFinite() || point.exponent >= farthestTwos)
                continue;
            const Complex t = point.toComplex();
            const bool moved = line.empty() || std::norm(t - line.end()[line.size() > 1 ? -2 : -1]) >
                                                   leastMoveSquared * std::norm(t);
            if (moved)
                line.push_back(t);
            else if (line.size() > 1)
                line.back() = t; // so that a finite end is exact
        }
    }
    return line;
}

} // namespace trapeze
