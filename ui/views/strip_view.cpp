#include "ui/views/strip_view.h"

#include "core/precise/wording.h"
#include "core/report/pictured.h"

namespace trapeze::ui {

void StripView::present(const Study& study) {
    const TermsPlane plane = termsPlaneOf(study);
    range_ = plane.range;
    origin_ = plane.origin;
    setSubject({plane.g, plane.level, {}, false});
    setNaturalRegion(plane.fit);
}

std::vector<Complex> StripView::placesOf(const MeshPoint& point) const {
    return range_.contains(point.u - origin_) ? std::vector<Complex>{point.u - origin_}
                                              : std::vector<Complex>();
}

QString StripView::caption() const {
    const Diagnosis* diagnosis = document().diagnosis();
    if (diagnosis == nullptr || !document().study()->trouble.empty())
        return {};
    const Strip& strip = diagnosis->strip;
    if (!diagnosis->prediction.empty())
        return tr("A kink or an end leaves no strip.");
    if (strip.hills)
        return tr("d ≈ %1, set by the hills of f").arg(qt(prose(*strip.hills, 2)));
    return strip.limit ? tr("d = %1, set by %2")
                             .arg(qt(prose(strip.limit->distance(), 2)),
                                  qt(strip.limit->description(document().parsed().problem.symbol())))
                       : tr("Nothing near limits the strip.");
}

void StripView::paintAbove(Labels& labels) {
    QPainter& painter = labels.painter();
    const QRectF frame = labels.frame();
    const Diagnosis* diagnosis = document().diagnosis();
    const std::optional<double> halfWidth =
        diagnosis != nullptr && diagnosis->prediction.empty() ? diagnosis->strip.halfWidth() : std::nullopt;
    for (std::size_t k = 0; halfWidth && k < 2; ++k) {
        const double edge = k == 0 ? *halfWidth : -*halfWidth;
        const double y = toPixels({0, edge}).y();
        painter.fillRect(QRectF(QPointF(frame.left(), y), k == 0 ? frame.topRight() : frame.bottomRight())
                             .normalized()
                             .intersected(frame),
                         faded(theme().paper, 0.3));
        strokeWithHalo(painter, {{shownRegion().left, edge}, {shownRegion().right, edge}},
                       theme().pen(theme().alarm, 1.4, Qt::DashLine));
    }
    strokeWithHalo(painter,
                   {std::max(range_.from, shownRegion().left), std::min(range_.to, shownRegion().right)},
                   theme().pen(theme().accent, 2));
    const double spacing = toPixels(1 / document().study()->current.invH).x() - toPixels(0).x();
    painter.setPen(theme().pen(Qt::white));
    painter.setBrush(theme().accent);
    for (const MeshPoint& point : spacing > 6 ? document().shownMesh() : std::span<const MeshPoint>()) {
        for (const Complex place : placesOf(point))
            painter.drawEllipse(toPixels(place), dotSize(spacing) / 2, dotSize(spacing) / 2);
    }
    paintLandmarks(labels);
    if (const QString text = caption(); !text.isEmpty())
        labels.note(Qt::AlignBottom | Qt::AlignLeft, text, theme().ink);
}

} // namespace trapeze::ui
