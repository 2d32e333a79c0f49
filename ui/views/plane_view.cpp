#include "ui/views/plane_view.h"

#include "core/report/pictured.h"

namespace trapeze::ui {

PlaneView::PlaneView(Document& document)
    : ContourView(document, "plane"), mesh_(addCurve("mesh")), handles_(*this, document) {
    mesh_->setLineStyle(QCPCurve::lsNone);
    mesh_->setPen(Qt::NoPen); // or it would outline the dots that have no rim
}

void PlaneView::present(const Study& study) {
    ContourView::present(study);
    setPoints(mesh_, document().shownMesh(), [](const MeshPoint& point) { return point.t; });
    mesh_->setScatterStyle(meshStyle());

    constexpr std::size_t mostParts = 4; // more bands would hide each other
    parts_.clear();
    for (const PartialLeg& leg : partialLegsOf(study)) {
        if (parts_.size() < mostParts)
            parts_.emplace_back(leg.line, Program(leg.f));
    }
}

void PlaneView::paintGround(QPainter& painter) {
    for (std::size_t index = 0; index < parts_.size(); ++index)
        paintBand(painter, parts_[index].first, parts_[index].second, index);
}

bool PlaneView::holdsStill() const {
    return dragged_ == std::pair(document().scene().problem, document().scene().method.contour);
}

void PlaneView::paintExtras(Labels& labels) {
    if (!isExporting())
        handles_.paint(labels, shownRegion());
    for (const auto& [line, f] : parts_) {
        for (const QPolygonF& stretch : pixelsOf(line))
            labels.beside(stretch.boundingRect().center(), tr("carries one part of f"), theme().ink, 27);
    }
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
        ContourView::mousePressEvent(event);
}

void PlaneView::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons() == Qt::NoButton)
        setCursor(handles_.near(event->position()) != nullptr ? Qt::SizeAllCursor : Qt::ArrowCursor);
    ContourView::mouseMoveEvent(event);
}

void PlaneView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (!handles_.removeVertexAt(event->position()))
        ContourView::mouseDoubleClickEvent(event);
}

} // namespace trapeze::ui
