#include "ui/views/landscape_view.h"

#include "core/precise/wording.h"
#include "core/report/pictured.h"
#include "core/report/residue_prose.h"

namespace trapeze::ui {
namespace {

/// Pixels times instructions that fit into about a millisecond.
constexpr double workPerFrame = 7e5;

/// And into a tenth of a second. Special functions take longer, so their picture sharpens in steps.
constexpr double workPerStep = 1e8;
/// Longer formulas get their landmarks from the worker.
constexpr std::size_t longestQuickProgram = 40;

/// Wide lines are slow to draw, so a vertex is dropped if its loss cannot be seen.
bool isNeedless(QPointF before, QPointF vertex, QPointF after) {
    constexpr double finestDetail = 2.5; // pixels: the width of the line
    constexpr double longestChord = 20;  // keeps the small strays from adding up
    constexpr double mostStray = 0.1;
    const QPointF chord = after - before;
    const QPointF aside = vertex - before;
    const double length = QLineF(before, after).length();
    return QLineF(before, vertex).length() < finestDetail ||
           (length < longestChord && QPointF::dotProduct(after - vertex, aside) > 0 &&
            std::abs(chord.x() * aside.y() - chord.y() * aside.x()) < mostStray * length);
}

void drawCross(QPainter& painter, QPointF at, double radius) {
    painter.drawLine(at + QPointF(-radius, -radius), at + QPointF(radius, radius));
    painter.drawLine(at + QPointF(-radius, radius), at + QPointF(radius, -radius));
}

} // namespace

LandscapeView::LandscapeView(Document& document, const char* name, const QString& variable, QString function)
    : PlotView(document, name), function_(std::move(function)) {
    setVariable(variable);
    restTimer_.setSingleShot(true);

    connect(&restTimer_, &QTimer::timeout, this, [this] {
        sharpen(workPerStep);
        redraw();
    });
}

void LandscapeView::setVariable(const QString& variable) {
    variable_ = variable;
    xAxis->setLabel("Re " + variable);
    yAxis->setLabel("Im " + variable);
}

void LandscapeView::setSubject(Subject subject) {
    if (subject.function.fingerprint() != subject_.function.fingerprint())
        program_ = Program(subject.function);
    subject_ = std::move(subject);
    figureBands_.clear();
    constexpr Interval play = {-6, 6}; // bits; hills and valleys are then still light and dark
    subject_.level = std::round(64 * (subject_.level - heldOffset(subject_.level, play))) /
                     64; // no repaint for a rounding error
}

void LandscapeView::paintBelow(QCPPainter& painter) {
    const QRect area = axisRect()->rect();
    // A vector figure gets twice the pixels, for print.
    const double density = !isExporting() ? devicePixelRatioF()
                           : painter.modes().testFlag(QCPPainter::pmVectorized)
                               ? 2
                               : painter.deviceTransform().m11();
    // A narrow figure is laid out far larger than it is, and a PDF holds no image beyond 65,500 pixels.
    const QSize pixels =
        (area.size() * density).expandedTo({1, 1}).boundedTo({limits::imageSide, limits::imageSide});
    const View& view = document().scene().view;
    constexpr int finestTerrain = 700; // cells along a side; a surface is smooth between them
    const QSize cells = withHeights_ ? pixels.boundedTo({finestTerrain, finestTerrain * 3 / 4}) : pixels;
    const Request request{subject_.function.fingerprint(),
                          {shownRegion(), static_cast<std::size_t>(cells.width()),
                           static_cast<std::size_t>(cells.height()), subject_.level, view.magnitudeOnly},
                          view.descentPaths && subject_.withSaddles};
    if (isExporting() && (request != request_ || !sharp_))
        paintForFigure(request);
    else if (request != request_ && !mayLag(request))
        paintAtOnce(request);
    else if (request != request_)
        paintForNextFrame(request);
    painter.setAntialiasing(false);
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    drawPicture(painter, shown_.picture, pixels);
}

void LandscapeView::drawPicture(QCPPainter& painter, const LandscapePicture& picture, QSize /*pixels*/) {
    painter.drawImage(axisRect()->rect(), picture.image);
}

LandscapeView::Painting LandscapeView::paintingOf(const LandscapeFrame& frame,
                                                  std::optional<Landmarks> known) const {
    return [f = program_, subject = subject_, frame, descents = request_.descents, withHeights = withHeights_,
            known = std::move(known)](const Effort& effort) {
        return Painted{pictureOf(f, frame, withHeights, effort),
                       known ? *known
                             : findLandmarks(subject.function, frame.region, frame.level, subject.contour,
                                             subject.withSaddles, descents)};
    };
}

LandscapeView::Painting LandscapeView::quickPainting() const {
    return paintingOf(coarsened(request_.frame, program_, workPerFrame),
                      program_.cost() <= longestQuickProgram ? std::nullopt : std::optional(Landmarks()));
}

void LandscapeView::paintAtOnce(const Request& request) {
    worker_.cancel();
    // Longer than the gap between the moves of a drag, which the first picture cannot be part of.
    restTimer_.setInterval(shown_.picture.image.isNull() ? 0 : 45);
    request_ = request;
    shown_ = quickPainting()({});
    sharp_ = false;
    restTimer_.start();
}

void LandscapeView::paintForFigure(const Request& request) {
    worker_.cancel();
    restTimer_.stop();
    request_ = request;
    sharp_ = false;
    figureBands_.clear();
    workForFigure(paintingOf(request.frame), [this](const Painted& painted) {
        shown_ = painted;
        sharp_ = true;
    });
}

template <class Use>
void LandscapeView::paintOnWorker(const Painting& painting, const Use& use) {
    worker_.run([painting](const StopToken& stop) { return painting({.stop = stop}); }, use);
}

/// Only while moves follow each other closely, and the axes stay where they are.
bool LandscapeView::mayLag(const Request& request) const {
    return document().isDragging() && restTimer_.isActive() && request.frame.region == request_.frame.region;
}

void LandscapeView::paintForNextFrame(const Request& request) {
    request_ = request;
    restTimer_.start();
    paintOnWorker(quickPainting(), [this](const Painted& painted) { shown_ = painted; });
}

void LandscapeView::sharpen(double mostWork) {
    constexpr double workRatio = 9; // a third of the pixel's size at each step
    const LandscapeFrame frame = coarsened(request_.frame, program_, mostWork);
    paintOnWorker(paintingOf(frame, mostWork > workPerStep ? std::optional(shown_.landmarks) : std::nullopt),
                  [this, mostWork, last = frame == request_.frame](const Painted& painted) {
                      shown_ = painted;
                      sharp_ = last;
                      if (!last)
                          sharpen(workRatio * mostWork);
                      redraw();
                  });
}

std::vector<QPolygonF> LandscapeView::pixelsOf(const Polyline& line) const {
    const QRectF frame = QRectF(axisRect()->rect()).adjusted(-8, -8, 8, 8);
    const auto exactPixel = [this](Complex point) {
        return QPointF(xAxis->coordToPixel(point.real()), yAxis->coordToPixel(point.imag()));
    };
    std::vector<QPolygonF> stretches;

    bool connected = false;
    for (std::size_t k = 1; k < line.size(); ++k) {
        // Liang and Barsky's clipping of one segment.
        const QLineF piece(exactPixel(line[k - 1]), exactPixel(line[k]));
        double enter = 0;
        double leave = 1;
        for (const auto& [step, room] : {std::pair(-piece.dx(), piece.x1() - frame.left()),
                                         {piece.dx(), frame.right() - piece.x1()},
                                         {-piece.dy(), piece.y1() - frame.top()},
                                         {piece.dy(), frame.bottom() - piece.y1()}}) {
            if (step < 0)
                enter = std::max(enter, room / step);
            else if (step > 0 || room < 0)
                leave = std::min(leave, room / std::abs(step));
        }
        if (!(enter <= leave) || !std::isfinite(piece.dx() + piece.dy())) {
            connected = false;
            continue;
        }
        if (!connected)
            stretches.push_back({piece.pointAt(enter)});
        QPolygonF& stretch = stretches.back();
        if (stretch.size() > 1 &&
            isNeedless(stretch[stretch.size() - 2], stretch.back(), piece.pointAt(leave)))
            stretch.removeLast();
        stretch << piece.pointAt(leave);
        connected = leave == 1;
    }
    return stretches;
}

void LandscapeView::strokeWithHalo(QPainter& painter, const Polyline& line, const QPen& pen) const {
    const std::vector<QPolygonF> stretches = pixelsOf(line);
    const QColor halo = pen.color().lightness() > 150 ? Qt::black : Qt::white;
    for (const QPen& layer : {theme().pen(halo, pen.widthF() / theme().scale + 2.2), pen}) {
        painter.setPen(layer);
        for (const QPolygonF& stretch : stretches)
            painter.drawPolyline(stretch);
    }
}

void LandscapeView::paintBand(QPainter& painter, const Polyline& line, const Program& f, std::size_t index) {
    constexpr double width = 46;
    const QRectF area = axisRect()->rect();
    if (isExporting() && !figureBands_.contains(index))
        workForFigure([f, frame = request_.frame](
                          const Effort& effort) { return pictureOf(f, frame, false, effort).image; },
                      [this, index](const QImage& image) { figureBands_[index] = image; });
    if (isExporting() && !figureBands_.contains(index))
        return;
    const QImage image = isExporting() ? figureBands_[index]
                                       : pictureOf(f, coarsened(request_.frame, f, workPerFrame / 8)).image;
    QPainterPath middle;
    for (const QPolygonF& stretch : pixelsOf(line))
        middle.addPolygon(stretch);
    const QPainterPath band =
        QPainterPathStroker(QPen(Qt::black, theme().px(width), Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin))
            .createStroke(middle);
    QBrush texture(image);
    texture.setTransform(QTransform::fromTranslate(area.left(), area.top())
                             .scale(area.width() / image.width(), area.height() / image.height()));
    painter.setPen(theme().pen(Qt::white));
    painter.setBrush(texture);
    painter.drawPath(band.simplified());
    painter.setBrush(Qt::NoBrush);
}

void LandscapeView::paintLandmarks(Labels& labels) const {
    QPainter& painter = labels.painter();
    const double radius = 4.5 * theme().scale;
    painter.setPen(theme().pen(Qt::white, 1.4, Qt::DashLine));
    for (const Polyline& descent : shown_.landmarks.descents) {
        for (const QPolygonF& stretch : pixelsOf(descent))
            painter.drawPolyline(stretch);
    }
    for (const Polyline& cut : shown_.landmarks.cuts) {
        strokeWithHalo(painter, cut, theme().pen(Qt::black, 1.8, Qt::DotLine));
        for (const QPolygonF& stretch : pixelsOf(cut))
            labels.reserve(stretch);
    }
    for (const Complex saddle : shown_.landmarks.saddles) {
        for (const QPen& pen : {theme().pen(faded(Qt::white, 0.8), 4), theme().pen(Qt::black, 2)}) {
            painter.setPen(pen);
            drawCross(painter, toPixels(saddle), radius);
        }
        labels.reserve(QRectF(toPixels(saddle) - QPointF(radius, radius), QSizeF(radius, radius) * 2));
    }
    for (const Singularity& singularity : shown_.landmarks.singularities) {
        const bool pole = singularity.kind == Singularity::Kind::Pole;
        painter.setPen(theme().pen(pole ? Qt::black : Qt::white, pole ? 2 : 1.2));
        painter.setBrush(pole ? Qt::white : Qt::black);
        painter.drawEllipse(toPixels(singularity.at), radius, radius);
    }
}

bool LandscapeView::labelPoles(Labels& labels) const {
    constexpr int mostLabels = 4;
    int labelled = 0;
    for (const Singularity& pole : shown_.landmarks.singularities) {
        if (pole.residue && labelled < mostLabels)
            labelled += labels.beside(toPixels(pole.at), qt(poleLabel(pole)), theme().ink) ? 1 : 0;
    }
    return labelled > 0;
}

void LandscapeView::labelLandmarks(Labels& labels) const {
    // One of each kind is named, as near the middle as there is room.
    const auto nameOne = [&](std::vector<Complex> places, const QString& name) {
        const auto distance = [&](Complex place) {
            return QLineF(toPixels(place), labels.frame().center()).length();
        };
        std::sort(places.begin(), places.end(),
                  [&](Complex a, Complex b) { return distance(a) < distance(b); });
        return std::any_of(places.begin(), places.end(),
                           [&](Complex place) { return labels.beside(toPixels(place), name, theme().ink); });
    };
    std::vector<Complex> poles;
    std::vector<Complex> branchPoints;
    std::vector<Complex> cuts;
    for (const Singularity& singularity : shown_.landmarks.singularities)
        (singularity.kind == Singularity::Kind::Pole ? poles : branchPoints).push_back(singularity.at);
    for (const Polyline& cut : shown_.landmarks.cuts)
        cuts.push_back(cut[cut.size() / 2]);
    if (!labelPoles(labels))
        nameOne(poles, tr("pole"));
    nameOne(branchPoints, tr("branch point"));
    std::vector<Complex> saddles = shown_.landmarks.saddles;
    std::erase_if(saddles, [this](Complex saddle) { // the word might be taken for the neighbour's
        return std::ranges::any_of(shown_.landmarks.singularities, [&](const Singularity& other) {
            return QLineF(toPixels(saddle), toPixels(other.at)).length() < theme().px(30);
        });
    });
    nameOne(saddles, tr("saddle"));
    nameOne(cuts, tr("cut"));
    if (shown_.landmarks.valley)
        labels.on(toPixels(*shown_.landmarks.valley), tr("valley"), Qt::white);
    if (shown_.landmarks.hill)
        labels.on(toPixels(*shown_.landmarks.hill), tr("hill"), Qt::black);
}

void LandscapeView::paintKey(Labels& labels) {
    const Theme& look = theme();
    const bool grey = document().scene().view.magnitudeOnly;
    if (key_.isNull()) {
        // Painted by the same code as the landscape, so that it cannot disagree with it.
        const Term x = real(Term::variable());
        key_ = QImage(128, 2, QImage::Format_RGB32);
        QPainter rows(&key_);
        rows.drawImage(0, 0, pictureOf(Program(exp(x)), {{-16, 16, 0, 1}, 128, 1, 0, true}).image);
        rows.drawImage(0, 1,
                       pictureOf(Program(exp(Term::i() * x)), {{-pi, pi, 0, 1}, 128, 1, 0, false}).image);
    }
    const double line = look.px(15);
    const QRectF box(labels.frame().bottomLeft() + QPointF(5, -5 - line * (grey ? 1 : 2) - 4),
                     QSizeF(look.px(186), line * (grey ? 1 : 2) + 4));
    if (box.width() > 0.75 * labels.frame().width())
        return;
    QPainter& painter = labels.painter();
    painter.setPen(Qt::NoPen);
    painter.setBrush(faded(look.paper, 0.88));
    painter.drawRoundedRect(box, 3, 3);
    painter.setFont(look.font(0.8));
    painter.setPen(look.ink);
    for (int row = 0; row < (grey ? 1 : 2); ++row) {
        const QRectF text(box.left() + look.px(5), box.top() + 2 + row * line, box.width() - look.px(10),
                          line);
        const QRectF bar(text.left() + look.px(68), text.top() + look.px(3), look.px(76), line - look.px(6));
        painter.drawImage(bar, key_.copy(0, row, key_.width(), 1));
        painter.drawText(text, Qt::AlignVCenter,
                         (row == 0 ? QString("|%1|") : QString("arg %1")).arg(function_));
        painter.drawText(QRectF(text.topLeft(), QPointF(bar.left() - 3, text.bottom())),
                         Qt::AlignVCenter | Qt::AlignRight, row == 0 ? tr("small") : "−π");
        painter.drawText(QRectF(QPointF(bar.right() + 3, text.top()), text.bottomRight()), Qt::AlignVCenter,
                         row == 0 ? tr("large") : "π");
    }
    labels.reserve(box);
}

QString LandscapeView::describe(Complex place) const {
    const QString value = qt(sizeAndPhaseProse(program_, function_.toStdString(), place));
    return variable_ + " = " + qt(prose(place, 4)) + (value.isEmpty() ? value : "\n" + value);
}

} // namespace trapeze::ui
