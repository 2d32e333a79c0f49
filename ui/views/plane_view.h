#pragma once

#include "ui/views/contour_handles.h"
#include "ui/views/contour_view.h"

namespace trapeze::ui {

/// The variable's plane: the landscape of f with the contour and its mesh points.
class PlaneView : public ContourView {
    Q_OBJECT

public:
    explicit PlaneView(Document& document);

    QString title() const override { return tr("%1-plane").arg(qt(document().parsed().problem.symbol())); }
    const ContourHandles& handles() const { return handles_; }

protected:
    void present(const Study& study) override;
    void paintGround(QPainter& painter) override;
    void paintExtras(Labels& labels) override;
    bool holdsStill() const override;
    QString hint(QPointF pixel) const override { return handles_.hint(pixel); }
    bool takesPress(const QMouseEvent& press) override;
    void dragTo(const QMouseEvent& move) override;
    void release() override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    QCPCurve* mesh_;
    ContourHandles handles_;
    std::vector<std::pair<Polyline, Program>> parts_;    ///< the legs that carry only a part of f
    std::optional<std::pair<Problem, Contour>> dragged_; ///< the axes hold still for what a drag has left
};

} // namespace trapeze::ui
