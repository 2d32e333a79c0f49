// How a plot answers the mouse and the keys: panning, zooming and pointing at mesh points.

#include "ui/plot/plot_view.h"

namespace trapeze::ui {

std::optional<std::size_t> PlotView::meshPointNear(QPointF pixel) const {
    std::optional<std::size_t> nearest;
    double best = theme().px(10);
    const std::span<const MeshPoint> mesh = document_.shownMesh();
    for (std::size_t index = 0; index < mesh.size(); ++index) {
        for (const Complex place : placesOf(mesh[index])) {
            const double distance = QLineF(toPixels(place), pixel).length();
            if (distance < best) {
                best = distance;
                nearest = index;
            }
        }
    }
    return nearest;
}

void PlotView::showPixels(const QRectF& pixels) {
    const Complex low = fromPixels(pixels.bottomLeft());
    const Complex high = fromPixels(pixels.topRight());
    const Region region{low.real(), high.real(), low.imag(), high.imag()};
    if (!isUsable(region))
        return;
    setZoom(region);
    updateLayout(); // the next event may come before the next replot
    redraw();
}

void PlotView::zoomAbout(QPointF centre, double factor) {
    const QRectF frame =
        QRectF(axisRect()->rect()).translated(0, -1); // QCustomPlot's lowest row is rect().bottom()
    showPixels({centre + (frame.topLeft() - centre) * factor, frame.size() * factor});
}

void PlotView::mousePressEvent(QMouseEvent* event) {
    if (document_.study() == nullptr || grabbed_ || event->button() == Qt::RightButton)
        return;
    grabbed_ = event->button() == Qt::LeftButton && takesPress(*event);
    if (!grabbed_)
        panFrom_ = event->position();
}

void PlotView::mouseMoveEvent(QMouseEvent* event) {
    pointer_ = event->position();
    if (grabbed_)
        dragTo(*event);
    else if (panFrom_)
        showPixels(QRectF(axisRect()->rect())
                       .translated(*std::exchange(panFrom_, pointer_) - *pointer_ - QPointF(0, 1)));
    else
        document_.markPoint(meshPointNear(*pointer_));
    redraw();
}

void PlotView::mouseReleaseEvent(QMouseEvent* /*event*/) {
    panFrom_.reset();
    if (std::exchange(grabbed_, false))
        release();
}

void PlotView::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    fit();
}

void PlotView::wheelEvent(QWheelEvent* event) {
    zoomAbout(event->position(), std::pow(0.85, event->angleDelta().y() / 120.0));
}

void PlotView::keyPressEvent(QKeyEvent* event) {
    const QRectF frame = QRectF(axisRect()->rect()).translated(0, -1);
    const double step = 0.1 * frame.height();
    switch (event->key()) {
    case Qt::Key_Left:
    case Qt::Key_Right:
        return showPixels(frame.translated(event->key() == Qt::Key_Left ? -step : step, 0));
    case Qt::Key_Up:
    case Qt::Key_Down:
        return showPixels(frame.translated(0, event->key() == Qt::Key_Up ? -step : step));
    case Qt::Key_Plus:
    case Qt::Key_Equal:
        return zoomAbout(frame.center(), 0.8);
    case Qt::Key_Minus:
        return zoomAbout(frame.center(), 1.25);
    default:
        QCustomPlot::keyPressEvent(event);
    }
}

} // namespace trapeze::ui
