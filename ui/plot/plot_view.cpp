#include "ui/plot/plot_view.h"

#include "core/lesson/glossary.h"
#include "core/precise/wording.h"
#include "ui/plot/quick_curve.h"
#include "ui/style/svg_clipping.h"

#include <QToolTip>

namespace trapeze::ui {
namespace {

std::tuple<std::string, std::string, Route> subjectOf(const Problem& problem) {
    return {problem.integral, problem.integrand, problem.route};
}

} // namespace

/// A layer that lets the view paint freely, on screen and in exports alike.
class PlotView::Canvas : public QCPLayerable {
public:
    Canvas(PlotView& view, const QString& layer, std::function<void(QCPPainter&)> paint)
        : QCPLayerable(&view, layer), paint_(std::move(paint)) {}

protected:
    QRect clipRect() const override { return parentPlot()->axisRect()->rect(); }
    void applyDefaultAntialiasingHint(QCPPainter* painter) const override { painter->setAntialiasing(true); }
    void draw(QCPPainter* painter) override { paint_(*painter); }

private:
    std::function<void(QCPPainter&)> paint_;
};

PlotView::PlotView(Document& document, const char* name) : document_(document) {
    setObjectName(name);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(160, 120);
    setPlottingHint(QCP::phFastPolylines);
    setAttribute(Qt::WA_OpaquePaintEvent);
    axisRect()->setAutoMargins(QCP::msNone);
    axisRect()->setMinimumSize(10, 10);
    setTicks(xAxis, Ticks::Plain);
    setTicks(yAxis, Ticks::Plain);
    new Canvas(*this, "background", [this](QCPPainter& painter) {
        markClipBegin(painter, axisRect()->rect());
        if (hasPicture())
            paintBelow(painter);
    });
    addLayer("above the data", layer("main"));
    new Canvas(*this, "above the data", markClipEnd);
    new Canvas(*this, "legend", [this](QCPPainter& painter) {
        markClipBegin(painter, axisRect()->rect());
        paintMarks(painter);
        markClipEnd(painter);
    });

    connect(&document, &Document::studyChanged, this, &PlotView::refresh);
    connect(&document, &Document::viewChanged, this, &PlotView::refresh);
    connect(&document, &Document::stageChanged, this, &PlotView::refresh);
    connect(&document, &Document::marksChanged, this, &PlotView::redraw);
    connect(&document, &Document::startedAfresh, this, [this] {
        subject_.reset();
        if (document_.isSettled())
            refresh();
    });
    connect(&document, &Document::diagnosisChanged, this, [this] {
        if (document_.diagnosis() != nullptr) // otherwise a new study is on its way, and will repaint
            redraw();
    });
    restyle();
}

void PlotView::restyle() {
    const Theme& look = theme();
    setBackground(look.paper);
    axisRect()->setMargins(xAxis->visible() ? QMargins(look.px(66), look.px(8), look.px(14), look.px(40))
                                            : QMargins());
    for (QCPAxis* axis : {xAxis, yAxis}) {
        axis->setBasePen(look.pen(look.faint));
        axis->setTickPen(look.pen(look.faint));
        axis->setTickLength(0, look.px(4));
        axis->setTickLabelPadding(look.px(2));
        axis->setTickLabelFont(look.font(0.92));
        axis->setTickLabelColor(look.ink);
        axis->setLabelFont(look.font(0.92));
        axis->setLabelColor(look.ink);
        axis->setLabelPadding(axis == xAxis ? 0 : look.px(4));
        axis->grid()->setVisible(false);
    }
}

void PlotView::refresh() {
    outOfDate_ = true;
    redraw();
}

void PlotView::redraw() {
    update();
}

/// Straight onto the widget: QCustomPlot's own buffer takes a tenth of a frame to clear and to copy.
void PlotView::paintEvent(QPaintEvent* /*event*/) {
    setBufferDevicePixelRatio(devicePixelRatioF()); // for the cached tick labels; it changes with the screen
    QCPPainter painter(this);
    painter.fillRect(rect(), theme().paper);
    draw(&painter);
}

void PlotView::resizeEvent(QResizeEvent* /*event*/) {
    setViewport(rect());
}

/// A view behind another tab must not set the map computing.
bool PlotView::hasPicture() const {
    return document_.study() != nullptr && (isVisible() || exporting_);
}

void PlotView::bringUpToDate() {
    const Study* study = document_.study();
    if (!outOfDate_ || !hasPicture())
        return;
    outOfDate_ = false;
    const auto subject = subjectOf(study->scene.typed.problem);
    if (std::exchange(subject_, subject) != subject && !document_.isDragging()) {
        zoom_.reset();
        settling_ = true;
    }
    if (settling_ && !document_.isDragging()) {
        ranges_.forget();
        level_.forget();
    }
    settling_ = settling_ && !document_.isDragging() && !(study->complete && document_.studyIsCurrent());
    setAccessibleName(title());
    present(*study);
}

void PlotView::setNaturalRegion(const Region& region, bool holdStill) {
    if (!isUsable(region))
        return;
    const QSize frame = axisRect()->size().expandedTo({10, 10});
    ranges_.follow(
        region, essenceOf(region), [&](const Region& wanted) { return framed(wanted, frame); },
        !holdStill && !document_.isDragging());
}

double PlotView::heldOffset(double log2Level, Interval play) {
    level_ = imitated_.level.value_or(level_);
    return level_.offsetOf(log2Level, play, document_.isDragging());
}

PlotView::Scaling PlotView::scalingOf(const PlotData& plot, Interval play) {
    constexpr double mostBits = 300;        // keeps the points within the range that QCustomPlot takes
    constexpr double longestExponent = 1e6; // that fits beside the axis
    if (stagedFrame())
        return {std::exp2(std::clamp(plot.unit.log2Abs(), -mostBits, mostBits))};
    const double factor = std::exp2(heldOffset(plot.unit.log2Abs(), play));
    const QString unit =
        std::abs(plot.unit.log10Abs()) < longestExponent ? qt(prose(plot.unit * (1 / factor))) : tr("peak");
    return {factor, unit == "1" ? QString() : " / " + unit};
}

std::optional<Region> PlotView::stagedFrame() const {
    const std::map<std::string, Region>& frames = document_.stage().frames;
    const auto frame = frames.find(objectName().toStdString());
    return frame != frames.end() && isUsable(frame->second) ? std::optional(frame->second) : std::nullopt;
}

void PlotView::forgetRanges() {
    ranges_.forget();
    level_.forget();
    zoom_.reset();
}

void PlotView::fit() {
    forgetRanges();
    setZoom(std::nullopt);
    refresh();
}

Region PlotView::wantedRegion() const {
    return zoom() && isUsable(*zoom()) ? *zoom() : stagedFrame().value_or(ranges_.region());
}

PlotView::Framing PlotView::framing() {
    bringUpToDate();
    if (subject_ != subjectOf(document_.scene().problem))
        return {};
    // Axes that were fitted to a draft or to an older scene are not worth keeping, but the user's zoom is.
    if (outOfDate_ || settling_ || !document_.studyIsCurrent())
        return {zoom_};
    return {wantedRegion(), level_};
}

void PlotView::updateLayout() {
    bringUpToDate();
    const QSize frame = viewport().marginsRemoved(axisRect()->margins()).size().expandedTo({10, 10});
    const Region region = framed(imitated_.region.value_or(wantedRegion()), frame);
    xAxis->setRange(region.left, region.right);
    yAxis->setRange(region.bottom, region.top);
    QCustomPlot::updateLayout();
}

Region PlotView::shownRegion() const {
    return {xAxis->range().lower, xAxis->range().upper, yAxis->range().lower, yAxis->range().upper};
}

QPointF PlotView::toPixels(Complex point) const {
    constexpr double far = 1e6; // the painter works in fixed point
    return {std::clamp(xAxis->coordToPixel(point.real()), -far, far),
            std::clamp(yAxis->coordToPixel(point.imag()), -far, far)};
}

Complex PlotView::fromPixels(QPointF pixel) const {
    return {xAxis->pixelToCoord(pixel.x()), yAxis->pixelToCoord(pixel.y())};
}

QCPCurve* PlotView::addCurve(const QString& name) {
    auto* curve = new QuickCurve(xAxis, yAxis); // the plot owns it
    curve->setName(name);
    return curve;
}

double PlotView::dotSize(double spacingInPixels) const {
    return std::clamp(0.9 * spacingInPixels, 2.0, 7 * theme().scale);
}

void PlotView::paintRoundOff(QPainter& painter, double floor) const {
    QRectF band = axisRect()->rect();
    band.setTop(std::clamp(yAxis->coordToPixel(std::log10(floor)), band.top(), band.bottom()));
    painter.fillRect(band, theme().band);
}

void PlotView::labelFindings(Labels& labels,
                             const std::function<std::optional<QPointF>(const Finding&)>& place) const {
    const Diagnosis* diagnosis = document_.stage().shows("diagnosis") ? document_.diagnosis() : nullptr;
    for (std::size_t k = 0; diagnosis != nullptr && k < diagnosis->findings.size(); ++k) {
        const Finding& finding = diagnosis->findings[k];
        const std::optional<QPointF> at = place(finding);
        if (!at)
            continue;
        const QColor colour = finding.problem ? theme().alarm : theme().faint;
        labels.painter().setBrush(Qt::NoBrush);
        for (const QPen& pen : {theme().pen(theme().paper, 4), theme().pen(colour, 2)}) {
            labels.painter().setPen(pen);
            labels.painter().drawEllipse(*at, theme().px(11), theme().px(11));
        }
        labels.beside(*at, qt(labelOf(finding.detailCode.value_or(finding.code))), colour, 10);
    }
}

void PlotView::paintFigure(QCPPainter& painter, QSize size) {
    exporting_ = true;
    toPainter(&painter, size.width(), size.height());
    exporting_ = false;
    redraw();
}

QString PlotView::readout() const {
    if (QString text = pointer_ ? hint(*pointer_) : QString(); !text.isEmpty())
        return text;
    const MeshPoint* point = document_.markedPoint();
    const bool stepping = document_.termsShown() && objectName() == qt(document_.scene().view.tab);
    if (point != nullptr && (pointer_ || stepping) && !placesOf(*point).empty())
        return (stepping ? tr("sum so far = %1\n")
                               .arg(qt(prose(document_.study()->plot.unit * point->partialSum, 6)))
                         : QString()) +
               tr("n = %1,  u = %2,  %5 = %3\nterm h g(u) = %4")
                   .arg(qt(prose(static_cast<double>(point->n), 15)), qt(prose(point->u, 5)),
                        qt(prose(point->t, 4)), qt(prose(point->term, 5)),
                        qt(document_.parsed().problem.symbol()));
    return pointer_ && axisRect()->rect().contains(pointer_->toPoint()) && !panFrom_
               ? describe(fromPixels(*pointer_))
               : QString();
}

void PlotView::paintMarks(QCPPainter& painter) {
    if (!hasPicture())
        return;
    const QRectF frame = axisRect()->rect();
    Labels labels(painter, frame);
    std::vector<Mark> marks = document_.stage().marks;
    std::erase_if(marks, [this](const Mark& mark) { return exporting_ || qt(mark.on) != objectName(); });
    for (const Mark& mark : marks)
        labels.expect(qt(mark.phrase));
    paintAbove(labels);
    if (const MeshPoint* point = document_.markedPoint()) {
        painter.setBrush(Qt::NoBrush);
        for (const Complex place : placesOf(*point)) {
            for (const QPen& pen : {theme().pen(Qt::black, 4.5), theme().pen(theme().highlight, 3)}) {
                painter.setPen(pen);
                painter.drawEllipse(toPixels(place), theme().px(8), theme().px(8));
            }
        }
    }
    if (exporting_)
        return;
    for (const Mark& mark : marks) {
        if (const std::optional<Complex> at = placeOf(mark, document_.study()->scene))
            labels.pointAt(toPixels(placeOfMark(*at)), qt(mark.phrase));
    }
    written_ = labels.written();
    if (document_.showsLastGoodScene()) {
        painter.fillRect(frame, faded(theme().paper, 0.45));
        if (objectName() == "plane")
            labels.note(Qt::AlignTop | Qt::AlignHCenter, tr("Last good picture"), theme().ink);
    }
    if (const QString text = readout(); !text.isEmpty()) {
        const bool pointerIsLow = pointer_ && pointer_->y() > frame.center().y();
        labels.note((pointerIsLow || !pointer_ ? Qt::AlignTop : Qt::AlignBottom) | Qt::AlignRight, text,
                    theme().ink);
    }
}

/// The words of the subject explain themselves, on labels and on axes.
void PlotView::explain(const QHelpEvent& request) {
    QString words = request.y() > axisRect()->bottom() ? xAxis->label() : QString();
    for (const auto& [area, text] : written_)
        words = area.contains(request.pos()) ? text : words;
    QStringList meanings;
    for (const TermUse& use : termsIn(words.toStdString()))
        meanings << qt(use.meaning);
    QToolTip::showText(request.globalPos(), meanings.isEmpty() ? QString() : plainTip(meanings.join(" ")),
                       this);
}

bool PlotView::event(QEvent* event) {
    if (event->type() == QEvent::ToolTip) {
        explain(*static_cast<QHelpEvent*>(event));
        return true;
    }
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        restyle();
        refresh();
    } else if (event->type() == QEvent::Show) {
        updateLayout();
    } else if (event->type() == QEvent::Leave) {
        pointer_.reset();
        document_.markPoint(std::nullopt);
        redraw();
    }
    return QCustomPlot::event(event);
}

} // namespace trapeze::ui
