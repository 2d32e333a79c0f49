#pragma once

#include "ui/views/contour_handles.h"

namespace trapeze::ui {

/// The variable's plane: the landscape of f with the contour and its mesh points.
class PlaneView : public LandscapeView {
    Q_OBJECT

public:
    explicit PlaneView(Document& document);

    QString title() const override { return tr("%1-plane").arg(qt(document().parsed().problem.symbol())); }
    const ContourHandles& handles() const { return handles_; }

protected:
    void present(const Study& study) override;
    void paintBelow(QCPPainter& painter) override;
    void paintAbove(Labels& labels) override;
    std::vector<Complex> placesOf(const MeshPoint& point) const override { return {point.t}; }
    std::optional<Region> zoom() const override { return document().scene().view.plane; }
    void setZoom(std::optional<Region> region) override;
    QString hint(QPointF pixel) const override { return handles_.hint(pixel); }
    bool takesPress(const QMouseEvent& press) override;
    void dragTo(const QMouseEvent& move) override;
    void release() override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    void paintArrows(QPainter& painter, const Polyline& contour) const;

    QCPCurve* mesh_;
    ContourHandles handles_;
    std::optional<std::pair<Problem, Contour>> dragged_; ///< the axes hold still for what a drag has left
};

} // namespace trapeze::ui
