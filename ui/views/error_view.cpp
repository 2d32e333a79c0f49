#include "ui/views/error_view.h"

#include "core/precise/wording.h"
#include "core/report/answer.h"
#include "core/report/digit_table.h"
#include "core/report/pictured.h"

namespace trapeze::ui {
namespace {

/// Ordinary sums have their floors below this.
constexpr double nearRoundOff = 1e-12;

std::vector<const Trace*> tracesOf(const Study& study) {
    std::vector<const Trace*> traces = {&study.trace};
    for (const Trace& pin : study.pins)
        traces.push_back(&pin);
    return traces;
}

} // namespace

ErrorView::ErrorView(Document& document)
    : PlotView(document, "error"), curves_(limits::pins + 1), manyDigits_(addCurve("many digits")) {
    for (std::size_t index = curves_.size(); index-- > 0;) // the scene's own goes on top
        curves_[index] = addCurve(index == 0 ? "error" : QString("pin %1").arg(index));
    setTicks(yAxis, Ticks::PowersOfTen);
    setCursor(Qt::PointingHandCursor);
}

Complex ErrorView::placeOf(const ErrorSample& sample) const {
    return {againstPoints_ ? static_cast<double>(std::max<std::size_t>(sample.points, 1)) : sample.invH,
            std::max(std::log10(sample.error), lowestShown_)};
}

QPolygonF ErrorView::pixelsOf(const std::vector<ErrorSample>& samples) const {
    QPolygonF line;
    for (const ErrorSample& sample : samples)
        line << toPixels(placeOf(sample));
    return line;
}

Region ErrorView::naturalRegion(const Study& study) const {
    double left = infinity;
    double right = 1.1 * placeOf({study.current.invH, study.current.points, 1}).real();
    double top = 1;
    for (const Trace* trace : tracesOf(study)) {
        const double end = trace->errors.plotLimit();
        const bool ownOrQuick = trace == &study.trace || trace->errors.reachingFloor();
        for (const ErrorSample& sample : trace->errors.samples) {
            left = std::min(left, placeOf(sample).real());
            if (logLog_ || (sample.invH <= end && ownOrQuick))
                right = std::max(right, placeOf(sample).real());
        }
        if (trace == &study.trace && !trace->errors.samples.empty())
            top = std::max(top, std::log10(trace->errors.samples.back().error) + 3);
    }
    if (left == infinity)
        return {logLog_ ? 0.5 : 0, 32, -18, 1};
    if (const std::vector<ErrorSample>& samples = study.manyDigitErrors.samples; !samples.empty()) {
        const std::optional<ErrorSample> reached = study.manyDigitErrors.reachingFloor();
        right = std::max(right, std::min(placeOf(samples.back()).real(),
                                         reached ? 1.4 * placeOf(*reached).real() : infinity));
    }
    return {logLog_ ? left : 0, right, 1.035 * lowestShown_, top};
}

/// Curves may leave on the right, so that one sees them flatten.
Region ErrorView::essenceOf(const Region& natural) const {
    const Row& row = document().study()->current;
    return {natural.left, std::max(natural.right / 3, 1.05 * placeOf({row.invH, row.points, 1}).real()),
            natural.bottom, natural.top};
}

Complex ErrorView::placeOfMark(Complex at) const {
    const ErrorSample* sample = sampleNear(at.real());
    return sample != nullptr ? placeOf(*sample) : at;
}

void ErrorView::present(const Study& study) {
    const View& view = document().scene().view;
    if (view.logLog != logLog_ || view.againstPoints != againstPoints_) {
        logLog_ = view.logLog;
        againstPoints_ = view.againstPoints;
        setTicks(xAxis, logLog_ ? Ticks::Doublings : Ticks::Plain);
        forgetRanges();
    }
    xAxis->setLabel(againstPoints_ ? tr("points") : "1/h");
    yAxis->setLabel(study.reference && study.reference->againstTerms ? tr("error / Σ|terms|")
                                                                     : tr("relative error"));

    lowestShown_ = -std::max(study.scene.method().digits + 3.0, 17.4);
    setPoints(manyDigits_, study.manyDigitErrors.samples,
              [this](const ErrorSample& sample) { return placeOf(sample); });
    manyDigits_->setPen(theme().pen(theme().accent, 2));
    const std::vector<const Trace*> traces = tracesOf(study);
    for (std::size_t index = 0; index < curves_.size(); ++index) {
        curves_[index]->data()->clear();
        if (index < traces.size())
            setPoints(curves_[index], traces[index]->errors.samples,
                      [this](const ErrorSample& sample) { return placeOf(sample); });
        curves_[index]->setPen(theme().pen(theme().contourColour(index), index == 0 ? 2 : 1.6));
    }
    if (study.scene.method().digits > 0)
        curves_.front()->setPen(theme().pen(theme().faint, 1.4));
    setNaturalRegion(naturalRegion(study));
}

void ErrorView::paintBelow(QCPPainter& painter) {
    const Study& study = *document().study();
    const ErrorCurve& errors = study.scene.method().digits > 0 ? study.manyDigitErrors : study.trace.errors;
    if (!errors.samples.empty())
        paintRoundOff(painter, errors.floor);
}

void ErrorView::paintCurrentStep(Labels& labels) const {
    const Row& row = document().study()->current;
    if (std::isnan(row.error))
        return;
    QPointF at = toPixels(placeOf({row.invH, row.points, row.error}));
    const bool beyond = at.x() > labels.frame().right(); // axes that hold still can be outrun
    at.setX(std::min(at.x(), labels.frame().right() - 1));
    QPainter& painter = labels.painter();
    painter.setPen(theme().pen(theme().ink, 1, Qt::DotLine));
    painter.drawLine(QLineF(at.x(), labels.frame().top(), at.x(), labels.frame().bottom()));
    painter.setPen(theme().pen(theme().paper, 1.5));
    painter.setBrush(theme().accent);
    painter.drawEllipse(at, theme().px(5), theme().px(5));
    labels.beside(at, qt(costOf(*document().study())) + (beyond ? " →" : ""), theme().ink, 6);
}

void ErrorView::paintTheory(Labels& labels) const {
    const Diagnosis* diagnosis = document().diagnosis();
    const Study& study = *document().study();
    if (diagnosis == nullptr || study.scene.method().digits > 0 || !study.rivals.empty())
        return;
    const Convergence& law = diagnosis->convergence;

    const auto draw = [&](const std::vector<ErrorSample>& samples, const QPen& pen, const QString& text) {
        if (samples.size() < 2)
            return;
        labels.painter().setPen(pen);
        labels.painter().drawPolyline(pixelsOf(samples));
        labels.reserve(pixelsOf(samples));
        labelCurve(labels, samples, text, pen.color());
    };
    if (document().stage().shows("diagnosis"))
        draw(errorsByLaw(law, study.trace.errors), theme().pen(theme().faint, 1.2, Qt::DashLine),
             qt(lawFormula(law)));
    if (document().stage().shows("diagnosis") || document().scene().view.slopes)
        draw(diagnosis->prediction, theme().pen(theme().ink, 2, Qt::DotLine), tr("Euler–Maclaurin"));
}

void ErrorView::paintRivals(Labels& labels) const {
    const Study& study = *document().study();
    const auto colourOf = [](std::size_t index) {
        return theme().contourColour(index == 0 ? limits::pins : 3);
    };
    for (std::size_t index = 0; index < study.rivals.size(); ++index) {
        const QPolygonF line = pixelsOf(study.rivals[index].samples);
        labels.painter().setPen(
            theme().pen(colourOf(index), 1.8, index == 0 ? Qt::DashLine : Qt::DashDotLine));
        labels.painter().drawPolyline(line);
        labels.reserve(line);
    }
    if (!study.rivals.empty() && study.pins.empty())
        labelCurve(labels, study.trace.errors.samples, tr("trapezoid rule"), theme().accent);
    for (std::size_t index = 0; index < study.rivals.size(); ++index)
        labelCurve(labels, study.rivals[index].samples, qt(study.rivals[index].name), colourOf(index));
}

void ErrorView::labelCurve(Labels& labels, const std::vector<ErrorSample>& samples, const QString& text,
                           const QColor& colour) const {
    const QString name = QFontMetrics(theme().font(0.92))
                             .elidedText(text, Qt::ElideRight, qRound(0.5 * labels.frame().width()));
    // From the right, where curves have parted, but not down in the round-off, where they meet again.
    for (auto sample = samples.rbegin(); sample != samples.rend(); ++sample) {
        if (sample->error > nearRoundOff && labels.beside(toPixels(placeOf(*sample)), name, colour, 4))
            return;
    }
}

void ErrorView::paintAbove(Labels& labels) {
    const Study& study = *document().study();
    if (!study.trace.failure.empty()) {
        const bool alone = study.pins.empty();
        labels.note(alone ? Qt::AlignCenter : Qt::AlignTop | Qt::AlignHCenter, qt(study.trace.failure),
                    theme().alarm, alone ? 1.05 : 0.92);
    } else if (!study.current.value && !study.current.pending) {
        labels.note(Qt::AlignTop | Qt::AlignHCenter, qt(study.current.failure), theme().alarm);
    }
    const std::vector<const Trace*> traces = tracesOf(study);
    for (const Trace* trace : traces)
        labels.reserve(pixelsOf(trace->errors.samples));
    paintRivals(labels);
    paintCurrentStep(labels);
    for (std::size_t index = 0; index < traces.size() && traces.size() > 1; ++index) {
        if (index == 0 ||
            study.scene.method().pins[index - 1] != study.scene.method().contour) // or it lies hidden
            labelCurve(labels, traces[index]->errors.samples, qt(traces[index]->label),
                       theme().contourColour(index));
    }
    paintTheory(labels);
    if (study.scene.method().digits > 0 && !study.manyDigitErrors.samples.empty()) {
        labels.reserve(pixelsOf(study.manyDigitErrors.samples));
        labels.beside(toPixels({0.8 * shownRegion().right, std::log10(study.trace.errors.floor)}),
                      tr("doubles"), theme().faint, 3);
    }
    if (!study.trace.errors.samples.empty() && std::log10(study.trace.errors.floor) > shownRegion().bottom) {
        const bool unsure = study.reference->uncertainty >= study.trace.errors.floor &&
                            study.reference->uncertainty > nearRoundOff / 10;
        const QString text = unsure ? tr("reference unsure") : tr("round-off");
        const double inset = QFontMetricsF(theme().font(0.92)).horizontalAdvance(text) / 2 + theme().px(8);
        labels.on(labels.frame().bottomLeft() + QPointF(inset, -theme().px(10)), text, theme().faint);
    }
}

const ErrorSample* ErrorView::sampleNear(double x) const {
    const Study& study = *document().study();
    const std::vector<ErrorSample>& samples =
        (study.manyDigitErrors.samples.empty() ? study.trace.errors : study.manyDigitErrors).samples;
    const auto nearest =
        std::min_element(samples.begin(), samples.end(), [&](const ErrorSample& a, const ErrorSample& b) {
            return std::abs(placeOf(a).real() - x) < std::abs(placeOf(b).real() - x);
        });
    return nearest == samples.end() ? nullptr : &*nearest;
}

QString ErrorView::describe(Complex place) const {
    const ErrorSample* sample = sampleNear(place.real());
    if (sample == nullptr || document().isDragging())
        return {};
    return tr("1/h = %1: %2, error %3")
        .arg(qt(prose(sample->invH)))
        .arg(qt(pointsProse(sample->points)))
        .arg(qt(prose(sample->error, 2)));
}

bool ErrorView::takesPress(const QMouseEvent& press) {
    if (press.modifiers().testFlag(Qt::ShiftModifier) || !axisRect()->rect().contains(press.pos()))
        return false;
    document().beginGesture(Document::Gesture::Drag);
    dragTo(press);
    return true;
}

void ErrorView::dragTo(const QMouseEvent& move) {
    const Region region = shownRegion();
    const double x =
        std::clamp(fromPixels(move.position()).real(),
                   std::max(region.left, logLog_ ? 0 : region.right / 100), std::max(region.right, 1e-9));
    const ErrorSample* sample = sampleNear(x);
    const double invH = againstPoints_ && sample != nullptr ? sample->invH : x;
    document().editMethod(tr("change h"), [invH](Method& method) { method.invH = formulaText(invH, 3); });
}

void ErrorView::release() {
    document().endGesture();
}

} // namespace trapeze::ui
