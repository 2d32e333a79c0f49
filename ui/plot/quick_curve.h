#pragma once

#include <qcustomplot.h>

namespace trapeze::ui {

/// There may be thousands of dots, and a smooth circle is slow to draw. So on the screen one is drawn and
/// then stamped, and the smallest are plain squares of pixels.
void paintDots(QCPPainter& painter, const QVector<QPointF>& points, const QCPScatterStyle& style);

class QuickCurve : public QCPCurve {
public:
    using QCPCurve::QCPCurve;

protected:
    void drawScatterPlot(QCPPainter* painter, const QVector<QPointF>& points,
                         const QCPScatterStyle& style) const override {
        paintDots(*painter, points, style);
    }
};

} // namespace trapeze::ui
