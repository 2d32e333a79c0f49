#pragma once

#include "core/plane/relief.h"
#include "ui/views/contour_view.h"

namespace trapeze::ui {

/// log|f| as a surface that can be turned, with the contour draped on it. The hidden axes hold its region.
class ReliefView : public ContourView {
    Q_OBJECT

public:
    explicit ReliefView(Document& document);
    QString title() const override { return tr("Relief of |f|"); }
    /// Far outside the plot for a point that cannot be seen.
    QPointF toPixels(Complex point) const override;
    std::vector<QPolygonF> pixelsOf(const Polyline& line) const override { return draped(line, false); }

protected:
    void drawPicture(QCPPainter& painter, const LandscapePicture& picture, QSize pixels) override;
    void paintExtras(Labels& labels) override;
    Region framed(const Region& region, QSizeF /*frame*/) const override {
        return withOneScale(region, {4, 3});
    }
    QString describe(Complex place) const override;
    bool takesPress(const QMouseEvent& press) override;
    void dragTo(const QMouseEvent& move) override;
    void release() override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    Relief relief() const;
    /// The stretches of a line that are hidden behind hills, or those that are not.
    std::vector<QPolygonF> draped(const Polyline& line, bool hidden) const;
    void labelEdge(Labels& labels, QCPAxis& axis) const;
    void turnBy(QPointF degrees);

    Terrain terrain_;
    qint64 terrainKey_ = 0; ///< of the picture that it was made from
    QImage surface_;
    std::tuple<qint64, Viewpoint, QRgb> surfaceKey_;
    std::optional<QPointF> heldAt_;
};

} // namespace trapeze::ui
