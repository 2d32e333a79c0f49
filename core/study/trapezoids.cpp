#include "core/study/trapezoids.h"

namespace trapeze {
namespace {

/// `curve` runs from one mesh point to the next.
void addTrapezoid(Trapezoids& trapezoids, const Polyline& curve, const Wide& unit) {
    trapezoids.tops.push_back({curve.front(), curve.back()});
    const Complex top = curve.back() - curve.front();
    const auto gapAt = [&](Complex point) {
        return curve.front().imag() + (point - curve.front()).real() * top.imag() / top.real() - point.imag();
    };
    Polyline outline = {curve.front()};
    double area = 0;
    const auto extendTo = [&](Complex point) {
        area += (gapAt(outline.back()) + gapAt(point)) / 2 * (point - outline.back()).real();
        outline.push_back(point);
    };
    const auto closeAt = [&](Complex point) {
        extendTo(point);
        Wide& total = area > 0 ? trapezoids.excess : trapezoids.deficit;
        total = total + unit * std::abs(area);
        trapezoids.slivers.push_back({std::exchange(outline, {point}), std::exchange(area, 0) > 0});
    };
    for (std::size_t k = 1; k + 1 < curve.size(); ++k) {
        const double before = gapAt(curve[k - 1]);
        const double now = gapAt(curve[k]);
        if (before * now < 0)
            closeAt(curve[k - 1] + (curve[k] - curve[k - 1]) * before / (before - now));
        extendTo(curve[k]);
    }
    closeAt(curve.back());
}

} // namespace

Trapezoids trapezoidsOf(const Study& study) {
    constexpr std::size_t mostPoints = 400; // two pixels for each
    constexpr std::size_t partsOfStep = 64; // gives a sliver's area to three digits
    const PlotData& plot = study.plot;
    if (!study.sum.exists() || plot.points > mostPoints)
        return {};
    const std::optional<Integral> forStep = study.integral->forOtherStep(study.current.invH);
    const Integral& integral = forStep ? *forStep : *study.integral;
    const auto heightOf = [&plot, toUnits = integral.scale() / plot.unit](const Wide& g) {
        const Complex relative = (g * toUnits).toComplex();
        return plot.imaginary ? relative.imag() : relative.real();
    };

    Trapezoids trapezoids;
    for (const std::size_t index : plot.legs) {
        const Leg& leg = integral.legs()[index];
        // The outermost terms that count still have a trapezoid on their far side.
        Mesh mesh = study.sum.meshes[index];
        if (mesh.count() < 1)
            continue;
        mesh.first -= mesh.endAt(mesh.first) > 0 ? 0 : 1;
        mesh.last += mesh.endAt(mesh.last) < 0 ? 0 : 1;
        const std::vector<Wide> terms = termsOn(leg, mesh);
        for (std::size_t k = 1; k < terms.size(); ++k) {
            const double n = mesh.first + static_cast<double>(k);
            const std::vector<double> u = evenly({mesh.at(n - 1), mesh.at(n)}, partsOfStep + 1);
            std::vector<Wide> g = leg.gAt(u);
            g.front() = terms[k - 1];
            g.back() = terms[k];
            Polyline curve;
            for (std::size_t part = 0; part < u.size(); ++part) {
                if (const double height = heightOf(g[part]); std::isfinite(height))
                    curve.emplace_back(u[part] + leg.piece.origin, height);
            }
            if (curve.size() > 1 && curve.back().real() > curve.front().real())
                addTrapezoid(trapezoids, curve, plot.unit);
        }
    }
    return trapezoids;
}

} // namespace trapeze
