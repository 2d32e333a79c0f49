#include "ui/views/partial_sums_view.h"

#include "core/precise/decimal.h"

namespace trapeze::ui {

PartialSumsView::PartialSumsView(Document& document)
    : PlotView(document, "sums"), chain_(addCurve("chain")) {}

void PartialSumsView::present(const Study& study) {
    const Scaling scaling = scalingOf(study.plot, linearPlay);
    factor_ = scaling.factor;
    std::vector<Complex> links = {0};
    for (const MeshPoint& point : document().shownMesh())
        links.push_back(factor_ * point.partialSum);
    setPoints(chain_, links, std::identity());
    chain_->setPen(theme().pen(theme().accent, 1.6));
    chain_->setScatterStyle({QCPScatterStyle::ssCircle, theme().accent, theme().accent,
                             dotSize(400.0 / static_cast<double>(links.size()))});

    Region bounds;
    for (const MeshPoint& point : study.plot.mesh) {
        const Complex sum = factor_ * point.partialSum;
        bounds = {std::min(bounds.left, sum.real()), std::max(bounds.right, sum.real()),
                  std::min(bounds.bottom, sum.imag()), std::max(bounds.top, sum.imag())};
    }
    const double margin = 0.12 * std::max(bounds.width(), bounds.height());
    setNaturalRegion(
        {bounds.left - margin, bounds.right + margin, bounds.bottom - margin, bounds.top + margin});
    xAxis->setLabel("Re Σ" + scaling.divisor);
    yAxis->setLabel("Im Σ" + scaling.divisor);
}

void PartialSumsView::paintAbove(Labels& labels) {
    const std::span<const MeshPoint> mesh = document().shownMesh();
    if (mesh.empty())
        return;
    QPolygonF line = {toPixels(0)};
    for (const MeshPoint& point : mesh)
        line << toPixels(factor_ * point.partialSum);
    labels.reserve(line);
    labels.painter().setPen(theme().pen(theme().ink, 1.6));
    labels.painter().setBrush(theme().paper);
    labels.painter().drawEllipse(line.front(), theme().px(4), theme().px(4));
    labels.painter().setBrush(theme().ink);
    labels.painter().drawEllipse(line.back(), theme().px(4), theme().px(4));
    const bool whole =
        document().study()->sum.exists() && mesh.size() == document().study()->plot.mesh.size();
    labels.beside(line.back(), whole ? tr("sum") : tr("so far"), theme().ink);
    labels.beside(line.front(), tr("start"), theme().faint);
}

} // namespace trapeze::ui
