#include "ui/views/spectrum_view.h"

#include "core/precise/wording.h"

namespace trapeze::ui {
namespace {

Complex placeOf(const Spectrum::Point& point) {
    return {point.k, std::clamp(std::log10(std::abs(point.value)), -17.5, 300.0)};
}

} // namespace

SpectrumView::SpectrumView(Document& document)
    : PlotView(document, "spectrum"), curve_(addCurve("spectrum")), aliases_(addCurve("aliases")) {
    xAxis->setLabel("k");
    yAxis->setLabel(tr("|F(k)| / value"));
    setTicks(yAxis, Ticks::PowersOfTen);
    aliases_->setLineStyle(QCPCurve::lsNone);
}

void SpectrumView::present(const Study& study) {
    spectrum_ = spectrumOf(study);
    setPoints(curve_, spectrum_.curve, placeOf);
    setPoints(aliases_, spectrum_.aliases, placeOf);
    curve_->setPen(theme().pen(theme().accent, 1.8));
    aliases_->setScatterStyle({QCPScatterStyle::ssCircle, theme().paper, theme().alarm, 9 * theme().scale});
    double top = 1;
    for (const Spectrum::Point& point : spectrum_.curve)
        top = std::max(top, std::ceil(placeOf(point).imag()) + 1);
    const double reach = spectrum_.curve.empty() ? 10 : spectrum_.curve.back().k;
    setNaturalRegion({spectrum_.twoSided ? -reach : 0, reach, -18, top});
}

void SpectrumView::paintBelow(QCPPainter& painter) {
    if (spectrum_.curve.empty())
        return;
    paintRoundOff(painter, spectrum_.floor);
    painter.setPen(theme().pen(theme().alarm, 1, Qt::DotLine));
    for (const Spectrum::Point& alias : spectrum_.aliases)
        painter.drawLine(toPixels(placeOf(alias)), QPointF(toPixels(alias.k).x(), viewport().bottom()));
}

void SpectrumView::paintAbove(Labels& labels) {
    const Study& study = *document().study();
    if (!spectrum_.failure.empty()) {
        labels.note(Qt::AlignCenter, qt(spectrum_.failure), theme().faint);
        return;
    }
    const double error = study.sum.exists() ? study.reference->errorOf(study.sum.value) : 0;
    const bool inRoundOff = error < 10 * spectrum_.floor;
    labels.note(Qt::AlignTop | Qt::AlignRight,
                inRoundOff ? tr("the aliases are below round-off")
                           : tr("sum of aliases  %1\nmeasured error  %2")
                                 .arg(qt(prose(std::abs(spectrum_.aliasSum))), qt(prose(error))),
                theme().ink);
    QPolygonF line;
    for (const Spectrum::Point& point : spectrum_.curve)
        line << toPixels(placeOf(point));
    labels.reserve(line);
    int m = 0;
    for (const Spectrum::Point& alias : spectrum_.aliases) {
        if (alias.k > 0 && ++m <= 2)
            labels.beside(toPixels(placeOf(alias)), QString("%1π/h").arg(2 * m), theme().alarm, 5);
    }
}

QString SpectrumView::describe(Complex place) const {
    return "k = " + qt(prose(place.real()));
}

} // namespace trapeze::ui
