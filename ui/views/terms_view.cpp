#include "ui/views/terms_view.h"

#include "core/precise/wording.h"

namespace trapeze::ui {

TermsView::TermsView(Document& document, Scale scale)
    : PlotView(document, scale == Scale::Linear ? "terms" : "size"), scale_(scale), overlay_(*this),
      other_{addCurve("other curve"), addCurve("other terms")}, main_{addCurve("curve"), addCurve("terms")} {
    xAxis->setLabel("u");
    setTicks(yAxis, scale == Scale::Linear ? Ticks::Plain : Ticks::PowersOfTen);
}

QString TermsView::title() const {
    return scale_ == Scale::Linear ? tr("Terms") : tr("Size of the terms");
}

double TermsView::partOf(const CurvePoint& point, bool first) const {
    if (scale_ == Scale::Logarithmic)
        return point.log10Size + std::log10(factor_);
    return factor_ * (first == imaginaryFirst_ ? point.g.imag() : point.g.real());
}

void TermsView::showSeries(const Study& study, const Series& series, bool first) {
    const auto place = [&](const CurvePoint& point) { return Complex(point.u, partOf(point, first)); };
    const QColor colour = first ? theme().accent : theme().faint;
    std::vector<Complex> curve;
    for (std::size_t k = 0; k < study.plot.curve.size(); ++k) {
        const CurvePoint& point = study.plot.curve[k];
        if (k > 0 && point.leg != study.plot.curve[k - 1].leg) // each leg is a curve of its own
            curve.emplace_back(point.u, notANumber);
        curve.push_back(place(point));
    }
    setPoints(series.curve, curve, std::identity());
    setPoints(series.dots, document().shownMesh(), place);
    series.curve->setPen(theme().pen(colour, first ? 1.6 : 1));
    series.dots->setLineStyle(QCPCurve::lsNone);
    series.dots->setPen(Qt::NoPen); // or it would outline the dots
    const Interval range = scale_ == Scale::Linear ? study.plot.focus : study.plot.shown;
    const double size = dotSize(viewport().width() / (range.length() * study.current.invH));
    series.dots->setScatterStyle({first ? QCPScatterStyle::ssCircle : QCPScatterStyle::ssSquare,
                                  QPen(Qt::NoPen), colour, first ? size : 0.8 * size});
    series.curve->setVisible(first || hasOtherPart_);
    series.dots->setVisible(first || hasOtherPart_);
}

void TermsView::present(const Study& study) {
    const PlotData& plot = study.plot;
    constexpr double visibleShare = 1e-9;          // of the peak; less is rounding
    constexpr Interval logarithmicPlay = {-13, 5}; // bits; what the natural region has to spare
    const Scaling scaling = scalingOf(plot, scale_ == Scale::Linear ? linearPlay : logarithmicPlay);
    factor_ = scaling.factor;
    imaginaryFirst_ = plot.imaginary;
    overlay_.present(study, scale_ == Scale::Linear ? document().scene().view : View(), factor_);
    hasOtherPart_ = false;
    double lowest = 0;
    double highest = 0;
    for (const CurvePoint& point : plot.curve) {
        lowest = std::min({lowest, point.g.real(), point.g.imag()});
        highest = std::max({highest, point.g.real(), point.g.imag()});
        hasOtherPart_ = hasOtherPart_ ||
                        (scale_ == Scale::Linear && std::abs(partOf(point, false)) > visibleShare * factor_);
    }
    isComplex_ = hasOtherPart_ || (imaginaryFirst_ && scale_ == Scale::Linear);
    hasOtherPart_ = hasOtherPart_ && !overlay_.isOn(); // it would seem to belong to what is drawn there
    showSeries(study, other_, false);
    showSeries(study, main_, true);

    yAxis->setLabel((scale_ == Scale::Linear ? "g(u)" : "|g(u)|") + scaling.divisor);
    const Interval range = scale_ == Scale::Linear ? plot.focus : plot.shown;
    const double headroom = overlay_.isOn() ? 0.5 : 0; // for its totals
    const double pad = 0.035 * range.length();         // room for the ring of a finding at an end
    if (scale_ == Scale::Linear)
        setNaturalRegion({range.from - pad, range.to + pad,
                          lowest < -0.3    ? -1.1
                          : lowest < -0.05 ? -0.4
                                           : -0.1,
                          (highest > 0.05 ? 1.2 : 0.3) + headroom});
    else
        setNaturalRegion(
            {range.from - pad, range.to + pad,
             study.sum.exists() ? std::max(-60.0, std::log10(tableCutoffOf(study.scene.method()))) - 6 : -6,
             2});
}

std::vector<QRectF> TermsView::cutOffAreas() const {
    const PlotData& plot = document().study()->plot;
    const QRectF frame = axisRect()->rect();
    std::vector<QRectF> areas;
    if (plot.kept && plot.kept->to < plot.shown.to)
        areas.push_back(frame.intersected({QPointF(toPixels(plot.kept->to).x(), 0), QSizeF(2e6, 2e6)}));
    if (plot.kept && plot.kept->from > plot.shown.from)
        areas.push_back(
            frame.intersected({QPointF(toPixels(plot.kept->from).x() - 2e6, 0), QSizeF(2e6, 2e6)}));
    return areas;
}

void TermsView::paintBelow(QCPPainter& painter) {
    for (const QRectF& area : cutOffAreas())
        painter.fillRect(area, theme().band);
    if (scale_ == Scale::Logarithmic)
        return;
    if (!overlay_.paintTrapezoids(painter))
        paintBars(painter);
    painter.setAntialiasing(false);
    painter.setPen(theme().pen(theme().rule));
    painter.drawLine(QLineF(0, toPixels(0).y(), viewport().width(), toPixels(0).y()));
}

/// One bar for each term: their area is the sum.
void TermsView::paintBars(QPainter& painter) const {
    painter.setRenderHint(QPainter::Antialiasing, false);
    const QColor fill = theme().tint(theme().accent, 0.16);
    double covered = infinity; // where points are left out, a bar stands for them too
    for (const MeshPoint& point : document().shownMesh()) {
        const double from = std::min(std::exchange(covered, point.cell.to), point.cell.from);
        const QRectF bar =
            QRectF(toPixels({from, partOf(point, true)}), toPixels({point.cell.to, 0})).normalized();
        if (bar.height() > 0.5)
            painter.fillRect(bar.adjusted(0, 0, bar.width() > 6 ? -1 : 0, 0).intersected(axisRect()->rect()),
                             fill);
    }
}

void TermsView::paintAbove(Labels& labels) {
    const Study& study = *document().study();
    const QRectF frame = labels.frame();
    for (const QRectF& area : cutOffAreas()) {
        if (area.width() > theme().px(26))
            labels.on(area.center() - QPointF(0, frame.height() / 8), tr("cut\noff"), theme().faint);
    }
    if (study.plot.thinned)
        labels.note(Qt::AlignTop | Qt::AlignHCenter, tr("too many points to draw them all"), theme().faint);
    if (isComplex_) {
        const QPointF corner = frame.topRight() + QPointF(-1, 1);
        labels.beside(corner, imaginaryFirst_ ? "● Im" : "● Re", theme().accent, 2);
        if (hasOtherPart_)
            labels.beside(corner - QPointF(theme().px(46), 0), imaginaryFirst_ ? "■ Re" : "■ Im",
                          theme().faint, 2);
    }
    overlay_.paintAbove(labels, document().stage().shows("answer"));
    labelFindings(labels, [&](const Finding& finding) -> std::optional<QPointF> {
        return finding.u ? std::optional(toPixels(placeOfMark(*finding.u))) : std::nullopt;
    });
}

std::vector<Complex> TermsView::placesOf(const MeshPoint& point) const {
    std::vector<Complex> places = {{point.u, partOf(point, true)}};
    if (hasOtherPart_)
        places.emplace_back(point.u, partOf(point, false));
    return places;
}

Complex TermsView::placeOfMark(Complex at) const {
    const std::vector<CurvePoint>& curve = document().study()->plot.curve;
    const auto nearest = std::ranges::min_element(
        curve, {}, [at](const CurvePoint& point) { return std::abs(point.u - at.real()); });
    return {at.real(), nearest == curve.end() ? notANumber : partOf(*nearest, true)};
}

QString TermsView::describe(Complex place) const {
    return "u = " + qt(prose(place.real()));
}

} // namespace trapeze::ui
