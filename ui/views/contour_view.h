#pragma once

#include "ui/views/landscape_view.h"

namespace trapeze::ui {

/// What the flat plane and the relief share: the landscape of f, with the contours on it.
class ContourView : public LandscapeView {
    Q_OBJECT

public:
    ContourView(Document& document, const char* name);

protected:
    void present(const Study& study) override;
    void paintBelow(QCPPainter& painter) override;
    void paintAbove(Labels& labels) override;
    /// These come below the contour, and above it but before the labels.
    virtual void paintGround(QPainter& /*painter*/) {}

    virtual void paintExtras(Labels& labels) = 0;
    /// Whether the axes must stay even if they no longer suit the contour.
    virtual bool holdsStill() const { return false; }
    QCPScatterStyle meshStyle() const;
    std::vector<Complex> placesOf(const MeshPoint& point) const override { return {point.t}; }
    Region essenceOf(const Region& natural) const override;
    std::optional<Region> zoom() const override { return document().scene().view.plane; }
    void setZoom(std::optional<Region> region) override;

private:
    void paintArrows(QPainter& painter, const Polyline& contour) const;
};

} // namespace trapeze::ui
