#pragma once

#include "ui/views/landscape_view.h"

namespace trapeze::ui {

/// The t-plane: the landscape of f with the contour and its mesh points.
class PlaneView : public LandscapeView {
    Q_OBJECT

public:
    explicit PlaneView(Document& document);

    QString title() const override { return tr("t-plane"); }

protected:
    void present(const Study& study) override;
    void paintBelow(QCPPainter& painter) override;
    void paintAbove(Labels& labels) override;
    std::vector<Complex> placesOf(const MeshPoint& point) const override { return {point.t}; }
    std::optional<Region> zoom() const override { return document().scene().view.plane; }
    void setZoom(std::optional<Region> region) override;

private:
    void paintArrows(QPainter& painter, const Polyline& route) const;

    QCPCurve* mesh_;
};

} // namespace trapeze::ui
