#pragma once

#include <qcustomplot.h>

namespace trapeze::ui {

/// A curve whose smallest dots are plain squares of pixels. They look the same, there may be thousands of
/// them, and a smooth circle takes many times as long.
class QuickCurve : public QCPCurve {
public:
    using QCPCurve::QCPCurve;

protected:
    void drawScatterPlot(QCPPainter* painter, const QVector<QPointF>& points,
                         const QCPScatterStyle& style) const override {
        if (style.size() > 3.5 || painter->modes().testFlag(QCPPainter::pmNoCaching)) // as in exports
            return QCPCurve::drawScatterPlot(painter, points, style);
        const int side = std::max(2, qRound(0.85 * style.size()));
        const QColor colour = style.brush().color();
        painter->setAntialiasing(false);
        for (const QPointF& point : points) {
            if (std::abs(point.x()) + std::abs(point.y()) < 1e6) // which NaN is not
                painter->fillRect(QRect((point - QPointF(side, side) / 2).toPoint(), QSize(side, side)),
                                  colour);
        }
    }
};

} // namespace trapeze::ui
