#include "ui/views/relief_view.h"

#include "ui/plot/quick_curve.h"
#include "ui/style/theme.h"

namespace trapeze::ui {
namespace {

QPointF asPoint(Complex position) {
    return {position.real(), position.imag()};
}

} // namespace

ReliefView::ReliefView(Document& document) : ContourView(document, "relief") {
    askForHeights();
    xAxis->setVisible(false);
    yAxis->setVisible(false);
    restyle();
    setCursor(Qt::OpenHandCursor);
    connect(&document, &Document::turned, this, &ReliefView::redraw);
}

Relief ReliefView::relief() const {
    return {terrain_, document().scene().view.viewpoint, static_cast<double>(axisRect()->width()),
            static_cast<double>(axisRect()->height())};
}

QPointF ReliefView::toPixels(Complex point) const {
    constexpr QPointF nowhere(-1e5, -1e5);
    return terrain_.isEmpty() || !contains(terrain_.region(), point) || relief().isHidden(point)
               ? nowhere
               : asPoint(relief().onSurface(point));
}

std::vector<QPolygonF> ReliefView::draped(const Polyline& line, bool hidden) const {
    constexpr double stride = 7; // pixels of the flat plane; the ground is smooth over so little
    const Relief seen = relief();
    std::vector<QPolygonF> stretches;
    for (const QPolygonF& flat :
         terrain_.isEmpty() ? std::vector<QPolygonF>() : ContourView::pixelsOf(line)) {
        bool connected = false;
        for (qsizetype k = 1; k < flat.size(); ++k) {
            const QLineF piece(flat[k - 1], flat[k]);
            const int steps = static_cast<int>(piece.length() / stride) + 1;
            for (int step = k == 1 ? 0 : 1; step <= steps; ++step) {
                const Complex t = fromPixels(piece.pointAt(static_cast<double>(step) / steps));
                const bool belongs = contains(terrain_.region(), t) && seen.isHidden(t) == hidden;
                if (belongs && !connected)
                    stretches.emplace_back();
                if (belongs)
                    stretches.back() << asPoint(seen.onSurface(t));
                connected = belongs;
            }
        }
    }
    return stretches;
}

void ReliefView::drawPicture(QCPPainter& painter, const LandscapePicture& picture, QSize pixels) {
    const QImage& flat = picture.image;
    if (flat.isNull())
        return;
    if (std::exchange(terrainKey_, flat.cacheKey()) != flat.cacheKey())
        terrain_ = Terrain(shownRegion(), static_cast<std::size_t>(flat.width()),
                           {reinterpret_cast<const std::uint32_t*>(flat.constBits()), picture.heights.size()},
                           picture.heights);

    constexpr double pixelsPerFrame = 1.3e5; // about three milliseconds' worth
    const double area = static_cast<double>(pixels.width()) * pixels.height();
    if (!isExporting() && (heldAt_ || !isSharp()))
        pixels = (pixels * std::min(1.0, std::sqrt(pixelsPerFrame / area))).expandedTo({1, 1});
    const auto key = std::tuple(terrainKey_, document().scene().view.viewpoint, theme().paper.rgb());
    if (std::exchange(surfaceKey_, key) != key || surface_.size() != pixels) {
        surface_ = QImage(pixels, QImage::Format_RGB32);
        if (surface_.isNull())
            return;
        relief().paint({reinterpret_cast<std::uint32_t*>(surface_.bits()),
                        static_cast<std::size_t>(surface_.sizeInBytes()) / sizeof(QRgb)},
                       static_cast<std::size_t>(pixels.width()), theme().paper.rgb());
    }
    painter.drawImage(axisRect()->rect(), surface_);
}

/// Along whichever of the axis's two edges of the floor is in front.
void ReliefView::labelEdge(Labels& labels, QCPAxis& axis) const {
    const Region& region = terrain_.region();
    const bool real = &axis == xAxis;
    const auto floorAt = [&](double along, double across) {
        return asPoint(relief().onFloor(real ? Complex(along, across) : Complex(across, along)));
    };
    const double middle = axis.range().center();
    double front = real ? region.bottom : region.left;
    double back = real ? region.top : region.right;
    if (floorAt(middle, back).y() > floorAt(middle, front).y())
        std::swap(front, back);
    const QLineF unit = QLineF(floorAt(middle, back), floorAt(middle, front)).unitVector();
    const QPointF outwards = (unit.p2() - unit.p1()) * theme().scale;

    QVector<double> ticks;
    QVector<QString> texts;
    axis.ticker()->generate(axis.range(), locale(), 'g', 6, ticks, nullptr, &texts);
    for (const double aside : {0.0, -0.25, 0.25}) { // the middle may be too near the frame
        if (labels.on(floorAt(middle + aside * axis.range().size(), front) + 48 * outwards, axis.label(),
                      theme().ink))
            break;
    }
    for (qsizetype k = 0; k < ticks.size(); ++k) {
        const QPointF at = floorAt(ticks[k], front);
        if (labels.on(at + 20 * outwards, texts[k], theme().faint))
            labels.painter().drawLine(at, at + 6 * outwards);
    }
}

void ReliefView::paintExtras(Labels& labels) {
    if (terrain_.isEmpty())
        return;
    QCPPainter& painter = labels.painter();
    painter.setPen(theme().pen(faded(theme().accent, 0.6), 1.4, Qt::DashLine));
    for (const QPolygonF& stretch : draped(document().study()->trace.line, true))
        painter.drawPolyline(stretch);

    const QCPScatterStyle style = meshStyle();
    QVector<QPointF> dots;
    for (const MeshPoint& point : document().shownMesh()) {
        if (const QPointF at = toPixels(point.t);
            dots.empty() || (at - dots.back()).manhattanLength() > style.size() / 2)
            dots << at;
    }
    painter.save();
    paintDots(painter, dots, style);
    painter.restore();
    labelEdge(labels, *xAxis);
    labelEdge(labels, *yAxis);
    if (!isExporting())
        labels.note(Qt::AlignBottom | Qt::AlignRight, tr("drag to turn"), theme().faint);
}

QString ReliefView::describe(Complex place) const {
    const QPointF pixel = PlotView::toPixels(place);
    const std::optional<Complex> t =
        terrain_.isEmpty() || heldAt_ ? std::nullopt : relief().pointAt({pixel.x(), pixel.y()});
    return t ? ContourView::describe(*t) : QString();
}

void ReliefView::turnBy(QPointF degrees) {
    const Viewpoint from = document().scene().view.viewpoint;
    document().turnTo({std::remainder(from.turn - degrees.x(), 360),
                       std::clamp(from.tilt + degrees.y(), Viewpoint::lowestTilt, Viewpoint::highestTilt)});
}

bool ReliefView::takesPress(const QMouseEvent& press) {
    heldAt_ = press.position();
    return true;
}

void ReliefView::dragTo(const QMouseEvent& move) {
    constexpr double degreesPerPixel = 0.4;
    turnBy((move.position() - std::exchange(heldAt_, move.position()).value_or(move.position())) *
           degreesPerPixel);
}

void ReliefView::release() {
    heldAt_.reset();
    redraw();
}

void ReliefView::wheelEvent(QWheelEvent* event) {
    zoomAbout(QRectF(axisRect()->rect()).center(), std::pow(0.85, event->angleDelta().y() / 120.0));
}

void ReliefView::keyPressEvent(QKeyEvent* event) {
    constexpr double step = 10; // degrees
    switch (event->key()) {
    case Qt::Key_Left:
    case Qt::Key_Right:
        return turnBy({event->key() == Qt::Key_Left ? -step : step, 0});
    case Qt::Key_Up:
    case Qt::Key_Down:
        return turnBy({0, event->key() == Qt::Key_Up ? -step : step});
    default:
        ContourView::keyPressEvent(event);
    }
}

} // namespace trapeze::ui
