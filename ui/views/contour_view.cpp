#include "ui/views/contour_view.h"

#include "core/report/answer.h"
#include "core/report/pictured.h"
#include "core/report/residue_prose.h"

namespace trapeze::ui {

ContourView::ContourView(Document& document, const char* name)
    : LandscapeView(document, name, qt(document.parsed().problem.symbol()), "f") {}

void ContourView::setZoom(std::optional<Region> region) {
    document().editView([&region](View& view) { view.plane = region; });
}

/// A fit leaves a wide margin round the contour.
Region ContourView::essenceOf(const Region& natural) const {
    constexpr double margin = 0.25;
    return {natural.left + margin * natural.width(), natural.right - margin * natural.width(),
            natural.bottom + margin * natural.height(), natural.top - margin * natural.height()};
}

void ContourView::present(const Study& study) {
    const PlotData& plot = study.plot;
    setVariable(qt(study.scene.problem.symbol()));
    setSubject({picturedFunction(study), plot.landscapeLevel, study.trace.line});
    setNaturalRegion(plot.fit, holdsStill());
    setTicks(yAxis, plot.repeatsUpwards ? Ticks::MultiplesOfPi : Ticks::Plain);
}

QCPScatterStyle ContourView::meshStyle() const {
    const double size = 1.15 * dotSize(1.2 * viewport().width() /
                                       static_cast<double>(document().study()->plot.mesh.size() + 1));
    const QPen rim =
        size > 4.5 * theme().scale ? theme().pen(theme().dark ? Qt::black : Qt::white) : QPen(Qt::NoPen);
    return {QCPScatterStyle::ssCircle, rim, theme().accent, rim.style() == Qt::NoPen ? size + 1 : size};
}

void ContourView::paintBelow(QCPPainter& painter) {
    LandscapeView::paintBelow(painter);
    painter.setAntialiasing(true);
    paintGround(painter);
    const Study& study = *document().study();
    for (std::size_t index = 0; index < study.pins.size(); ++index)
        strokeWithHalo(painter, study.pins[index].line, theme().pen(theme().contourColour(index + 1), 2));
    for (const Polyline& line : study.trace.otherLines)
        strokeWithHalo(painter, line,
                       theme().pen(theme().accent, study.integral->recipe().drawnAsOne ? 2.4 : 1.2));
    strokeWithHalo(painter, study.trace.line, theme().pen(theme().accent, 2.4));
}

void ContourView::paintArrows(QPainter& painter, const Polyline& contour) const {
    const double size = 8 * theme().scale;
    const QPolygonF head = {{size, 0}, {-size, 0.75 * size}, {-0.5 * size, 0}, {-size, -0.75 * size}};
    painter.setPen(theme().pen(theme().dark ? Qt::black : Qt::white, 1.1));
    painter.setBrush(theme().accent);
    const std::vector<QPolygonF> stretches = pixelsOf(contour);
    for (std::size_t k = 0; k < std::min<std::size_t>(stretches.size(), 3); ++k) {
        QPainterPath path;
        path.addPolygon(stretches[k].first(std::min<qsizetype>(stretches[k].size(), 1000)));
        if (path.length() < 6 * size)
            continue;
        for (const double share : {0.3, 0.8}) {
            const QPointF at = path.pointAtPercent(share);
            painter.drawPolygon(
                QTransform().translate(at.x(), at.y()).rotate(-path.angleAtPercent(share)).map(head));
        }
    }
}

void ContourView::paintAbove(Labels& labels) {
    const Study& study = *document().study();
    paintArrows(labels.painter(), study.trace.line);
    for (const Polyline& line :
         study.integral->recipe().drawnAsOne ? study.trace.otherLines : std::vector<Polyline>())
        paintArrows(labels.painter(), line);
    paintLandmarks(labels);
    paintKey(labels);
    paintExtras(labels);
    for (const QPolygonF& stretch : pixelsOf(study.trace.line))
        labels.reserve(stretch);

    if (const std::string theorem = residueTheorem(study);
        !theorem.empty() && document().stage().shows("residues"))
        labels.note(Qt::AlignTop | Qt::AlignLeft, qt(theorem), theme().ink);
    labelFindings(labels, [this](const Finding& finding) {
        return finding.t && isFinite(*finding.t) ? std::optional(toPixels(*finding.t)) : std::nullopt;
    });
    const std::vector<FittingStep>& steps = study.integral->recipe().steps;
    for (std::size_t k = 0; k < steps.size(); ++k) {
        if (steps[k].at && document().stage().shows("steps"))
            labels.beside(toPixels(*steps[k].at), qt(stepMark(k)), theme().accent);
    }
    labelLandmarks(labels);
}

} // namespace trapeze::ui
