#pragma once

#include "core/study/accuracy_map.h"
#include "ui/plot/plot_view.h"

namespace trapeze::ui {

/// Colours the z-plane or the ν-plane by how the contour fares there, ever more finely. A click goes there.
class MapView : public PlotView {
    Q_OBJECT

public:
    explicit MapView(Document& document);

    QString title() const override { return tr("Accuracy map"); }
    const AccuracyMap& map() const { return map_; }

protected:
    void present(const Study& study) override;
    void paintBelow(QCPPainter& painter) override;
    void paintAbove(Labels& labels) override;
    QString describe(Complex place) const override;
    Region framed(const Region& region, QSizeF frame) const override { return withOneScale(region, frame); }
    void mousePressEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    bool hasParameter() const;
    void refine(std::size_t rows);
    void adopt(AccuracyMap map);
    void paintKey(Labels& labels) const;

    Scene mapped_; ///< without the parameter that varies, so that a click does not restart the map
    Region region_;
    AccuracyMap map_;
    QImage image_;
    QPointF pressedAt_;
    Worker worker_;
};

} // namespace trapeze::ui
