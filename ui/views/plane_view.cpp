#include "ui/views/plane_view.h"
#include "core/report/answer.h"
#include "core/report/residue_prose.h"

namespace trapeze::ui {

PlaneView::PlaneView(Document& document)
    : LandscapeView(document, "plane", qt(document.parsed().problem.symbol()), "f"), mesh_(addCurve("mesh")),
      handles_(*this, document) {
    mesh_->setLineStyle(QCPCurve::lsNone);
    mesh_->setPen(Qt::NoPen); // or it would outline the dots that have no rim
}

void PlaneView::setZoom(std::optional<Region> region) {
    document().editView([&region](View& view) { view.plane = region; });
}

void PlaneView::present(const Study& study) {
    const PlotData& plot = study.plot;
    setVariable(qt(study.scene.problem.symbol()));
    setSubject({study.integral->recipe().summands[plot.summand].f, plot.landscapeLevel, study.trace.line});
    const auto isAsDragged = [this](const Scene& scene) {
        return dragged_ == std::pair(scene.problem, scene.method.contour);
    };
    setNaturalRegion(plot.fit, isAsDragged(document().scene()));
    setTicks(yAxis, plot.repeatsUpwards ? Ticks::MultiplesOfPi : Ticks::Plain);

    setPoints(mesh_, document().shownMesh(), [](const MeshPoint& point) { return point.t; });
    const double size = 1.15 * dotSize(1.2 * viewport().width() / static_cast<double>(plot.mesh.size() + 1));
    const QPen rim =
        size > 4.5 * theme().scale ? theme().pen(theme().dark ? Qt::black : Qt::white) : QPen(Qt::NoPen);
    mesh_->setScatterStyle(
        {QCPScatterStyle::ssCircle, rim, theme().accent, rim.style() == Qt::NoPen ? size + 1 : size});
}

void PlaneView::paintBelow(QCPPainter& painter) {
    LandscapeView::paintBelow(painter);
    painter.setAntialiasing(true);
    const Study& study = *document().study();
    for (std::size_t index = 0; index < study.pins.size(); ++index)
        strokeWithHalo(painter, study.pins[index].line, theme().pen(theme().contourColour(index + 1), 2));
    for (const Polyline& line : study.trace.otherLines)
        strokeWithHalo(painter, line,
                       theme().pen(theme().accent, study.integral->recipe().drawnAsOne ? 2.4 : 1.2));
    strokeWithHalo(painter, study.trace.line, theme().pen(theme().accent, 2.4));
}

void PlaneView::paintArrows(QPainter& painter, const Polyline& contour) const {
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

void PlaneView::paintAbove(Labels& labels) {
    const Study& study = *document().study();
    paintArrows(labels.painter(), study.trace.line);
    for (const Polyline& line :
         study.integral->recipe().drawnAsOne ? study.trace.otherLines : std::vector<Polyline>())
        paintArrows(labels.painter(), line);
    paintLandmarks(labels);
    if (!isExporting())
        handles_.paint(labels, shownRegion());
    for (const QPolygonF& stretch : pixelsOf(study.trace.line))
        labels.reserve(stretch);
    paintKey(labels);
    if (const std::string theorem = residueTheorem(study); !theorem.empty())
        labels.note(Qt::AlignTop | Qt::AlignLeft, qt(theorem), theme().ink);
    labelFindings(labels, [this](const Finding& finding) {
        return finding.t && isFinite(*finding.t) ? std::optional(toPixels(*finding.t)) : std::nullopt;
    });
    const std::vector<FittingStep>& steps = study.integral->recipe().steps;
    for (std::size_t k = 0; k < steps.size(); ++k) {
        if (steps[k].at)
            labels.beside(toPixels(*steps[k].at), qt(stepMark(k)), theme().accent);
    }
    labelLandmarks(labels);
}

bool PlaneView::takesPress(const QMouseEvent& press) {
    return handles_.press(press.position());
}

void PlaneView::dragTo(const QMouseEvent& move) {
    handles_.moveTo(move.position(), !move.modifiers().testFlag(Qt::ShiftModifier));
}

void PlaneView::release() {
    dragged_ = {document().scene().problem, document().scene().method.contour};
    handles_.release();
}

void PlaneView::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::RightButton || !handles_.removeVertexAt(event->position()))
        LandscapeView::mousePressEvent(event);
}

void PlaneView::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons() == Qt::NoButton)
        setCursor(handles_.near(event->position()) != nullptr ? Qt::SizeAllCursor : Qt::ArrowCursor);
    LandscapeView::mouseMoveEvent(event);
}

void PlaneView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (!handles_.removeVertexAt(event->position()))
        LandscapeView::mouseDoubleClickEvent(event);
}

} // namespace trapeze::ui
