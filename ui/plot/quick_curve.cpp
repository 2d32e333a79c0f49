#include "ui/plot/quick_curve.h"

namespace trapeze::ui {

void paintDots(QCPPainter& painter, const QVector<QPointF>& points, const QCPScatterStyle& style) {
    constexpr double largestSquare = 3.5; // pixels; so small a square looks round
    const auto draw = [&style](QCPPainter& onto, QPointF at) {
        onto.setRenderHint(QPainter::Antialiasing);
        style.applyTo(&onto, Qt::NoPen);
        style.drawShape(&onto, at);
    };
    const double ratio = painter.device()->devicePixelRatioF();
    const int reach = qCeil(style.size() / 2 + style.pen().widthF());
    QImage stamp(QSize(2 * reach, 2 * reach) * ratio, QImage::Format_ARGB32_Premultiplied);
    stamp.setDevicePixelRatio(ratio);
    stamp.fill(Qt::transparent);
    if (QCPPainter onStamp(&stamp); onStamp.isActive())
        draw(onStamp, QPointF(reach, reach));

    const bool exporting = painter.modes().testFlag(QCPPainter::pmNoCaching);
    const int side = std::max(2, qRound(0.85 * style.size()));
    painter.setAntialiasing(exporting);
    for (const QPointF& point : points) {
        if (!(std::abs(point.x()) + std::abs(point.y()) < 1e6)) // as NaN is not
            continue;
        if (exporting)
            draw(painter, point);
        else if (style.size() > largestSquare)
            painter.drawImage((point + QPointF(0.5, 0.5)).toPoint() - QPoint(reach, reach), stamp);
        else
            painter.fillRect(QRect((point - QPointF(side, side) / 2).toPoint(), QSize(side, side)),
                             style.brush().color());
    }
}

} // namespace trapeze::ui
