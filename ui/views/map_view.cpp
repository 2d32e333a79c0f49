#include "ui/views/map_view.h"

#include "core/precise/wording.h"

namespace trapeze::ui {
namespace {

constexpr std::size_t coarsestRows = 4;
/// A cell takes longer if its points are counted, and far longer if its value has to be integrated in balls.
std::size_t finestRowsFor(const Scene& scene) {
    return (scene.view.mapOfPoints || !isCatalogued(scene.problem)) ? 32 : 64;
}

/// From 0 for the worst to 1 for the best: 0 to 16 digits, or 1000 down to 10 points.
double meritOf(double value, bool points) {
    return points ? (value == 0 ? 0 : std::clamp(0.1 + 0.9 * (3 - std::log10(value)) / 2, 0.1, 1.0))
                  : value / 16;
}

/// Stops of the viridis scale, whose lightness rises steadily, so that it needs no colour vision.
QColor colourOf(double merit) {
    // Not a QCPColorGradient, whose std::map would tie us to the standard library of QCustomPlot's build.
    constexpr std::array<QRgb, 5> stops = {0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725};
    if (std::isnan(merit))
        return Qt::gray;
    const double place = std::clamp(merit, 0.0, 1.0) * (stops.size() - 1);
    const std::size_t below = std::min(static_cast<std::size_t>(place), stops.size() - 2);
    return blended(stops[below], stops[below + 1], place - static_cast<double>(below));
}

std::size_t columnsFor(const Region& region, std::size_t rows) {
    return static_cast<std::size_t>(std::clamp(region.width() / region.height(), 0.5, 3.0) *
                                    static_cast<double>(rows) / 2) *
           2;
}

} // namespace

MapView::MapView(Document& document) : PlotView(document, "map") {
    setCursor(Qt::PointingHandCursor);
}

void MapView::present(const Study& study) {
    const bool order = document().scene().view.mapOfOrder;
    if (order != mapped_.view.mapOfOrder)
        forgetRanges();
    xAxis->setLabel(order ? "Re ν" : "Re z");
    yAxis->setLabel(order ? "Im ν" : "Im z");
    const Complex here = study.scene.problem.parameter(mappedParameter(document().scene().view));
    const double reach = std::max({12.0, 1.1 * std::abs(here.imag()), 0.6 * std::abs(here.real())});
    setNaturalRegion({-reach, reach, -reach, reach});
}

void MapView::adopt(AccuracyMap map) {
    map_ = std::move(map);
    image_ = QImage(static_cast<int>(map_.columns), static_cast<int>(map_.rows), QImage::Format_RGB32);
    for (std::size_t index = 0; index < map_.values.size(); ++index)
        image_.setPixelColor(static_cast<int>(index % map_.columns),
                             static_cast<int>(map_.rows - 1 - index / map_.columns),
                             colourOf(meritOf(map_.values[index], mapped_.view.mapOfPoints)));
}

void MapView::refine(std::size_t rows) {
    worker_.run(
        [scene = mapped_, region = region_, rows](const StopToken& stop) {
            return accuracyMap(scene, region, columnsFor(region, rows), rows, {false, stop});
        },
        [this, rows](const AccuracyMap& map) {
            adopt(map);
            redraw();
            if (rows < finestRowsFor(mapped_))
                refine(2 * rows);
        });
}

bool MapView::hasParameter() const {
    return document().study()->scene.slider(mappedParameter(document().scene().view)) != nullptr;
}

void MapView::paintBelow(QCPPainter& painter) {
    if (!hasParameter()) {
        worker_.cancel();
        mapped_ = {};
        return adopt({});
    }
    const View& view = document().scene().view;
    Scene wanted = document().study()->scene.typed;
    wanted.view = {.mapOfOrder = view.mapOfOrder, .mapOfPoints = view.mapOfPoints};
    wanted.method.pins.clear();
    wanted.problem.parameters[mappedParameter(view)] = "0";
    wanted.method.invH = view.mapOfPoints ? "1" : wanted.method.invH;
    const std::size_t rows = finestRowsFor(wanted) / 2;
    const bool suitsFigure = map_.rows >= rows && map_.region == shownRegion();
    if (wanted != mapped_ || shownRegion() != region_ || (isExporting() && !suitsFigure)) {
        worker_.cancel();
        if (std::exchange(mapped_, wanted) != wanted) // a map that has only been panned is still true
            adopt({});
        region_ = shownRegion();
        if (isExporting())
            workForFigure(
                [scene = mapped_, region = region_, rows](const Effort& effort) {
                    return accuracyMap(scene, region, columnsFor(region, rows), rows, effort);
                },
                [this](const AccuracyMap& map) { adopt(map); });
        else
            refine(coarsestRows);
    }
    painter.fillRect(axisRect()->rect(), theme().band);
    painter.setRenderHint(QPainter::SmoothPixmapTransform, false);
    painter.drawImage(QRectF(toPixels({map_.region.left, map_.region.top}),
                             toPixels({map_.region.right, map_.region.bottom})),
                      image_);
}

void MapView::paintKey(Labels& labels) const {
    const bool points = mapped_.view.mapOfPoints;
    const QString caption = points
                                ? tr("points for %1").arg(qt(prose(mapped_.method.tolerance)))
                                : tr("digits at 1/h = %1").arg(qt(prose(document().study()->current.invH)));
    const QRectF chip = labels.note(Qt::AlignBottom | Qt::AlignLeft, caption + "\n", theme().ink, 0.82);
    QPainter& painter = labels.painter();
    const QRectF line(chip.left() + 4, chip.center().y(), chip.width() - 8, chip.height() / 2 - 2);
    painter.drawText(line, Qt::AlignVCenter | Qt::AlignLeft, points ? tr("never") : "0");
    painter.drawText(line, Qt::AlignVCenter | Qt::AlignRight, points ? "10" : "16");
    const QRectF bar = line.adjusted(theme().px(points ? 34 : 11), 3, -theme().px(17), -3);
    for (int step = 0; step < 16; ++step)
        painter.fillRect(
            QRectF(bar.left() + bar.width() * step / 16, bar.top(), bar.width() / 16 + 0.5, bar.height()),
            colourOf(step / 15.0));
}

void MapView::paintAbove(Labels& labels) {
    if (!hasParameter()) {
        labels.note(
            Qt::AlignCenter,
            tr("This integral has no %1 to vary.").arg(document().scene().view.mapOfOrder ? "ν" : "z"),
            theme().faint);
        return;
    }
    const QPointF here = toPixels(document().study()->scene.problem.parameter(mappedParameter(mapped_.view)));
    labels.painter().setPen(theme().pen(Qt::black, 1.5));
    labels.painter().setBrush(Qt::white);
    labels.painter().drawEllipse(here, theme().px(4), theme().px(4));
    paintKey(labels);
}

QString MapView::describe(Complex place) const {
    const double value = map_.valueAt(place);
    QString where = (mapped_.view.mapOfOrder ? "ν = " : "z = ") + qt(prose(place));
    if (std::isnan(value))
        return contains(map_.region, place) ? where + tr(": not checked") : where;
    if (mapped_.view.mapOfPoints)
        return where + (value == 0 ? tr(": not reached") : tr(": about %1 points").arg(value));
    return where + tr(": about %1 digits").arg(qRound(value));
}

void MapView::mousePressEvent(QMouseEvent* event) {
    pressedAt_ = event->position();
    PlotView::mousePressEvent(event);
}

void MapView::mouseReleaseEvent(QMouseEvent* event) {
    PlotView::mouseReleaseEvent(event);
    if (event->button() != Qt::LeftButton || QLineF(pressedAt_, event->position()).length() > 3 ||
        !hasParameter() || !axisRect()->rect().contains(event->pos()))
        return;
    setZoom(shownRegion()); // or the map would rescale around the new point
    document().edit(tr("go to a point"), [&](Scene& scene) {
        scene = movedTo(scene, fromPixels(event->position()), shownRegion().width() / 300);
    });
}

void MapView::hideEvent(QHideEvent* /*event*/) {
    if (worker_.isBusy())
        region_ = {}; // so that it starts again when shown
    worker_.cancel();
}

} // namespace trapeze::ui
