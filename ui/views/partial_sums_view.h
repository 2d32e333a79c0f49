#pragma once

#include "ui/plot/plot_view.h"

namespace trapeze::ui {

/// The terms laid end to end in the complex plane. A chain that curls back on itself is cancellation.
class PartialSumsView : public PlotView {
    Q_OBJECT

public:
    explicit PartialSumsView(Document& document);

    QString title() const override { return tr("Partial sums"); }

protected:
    void present(const Study& study) override;
    void paintAbove(Labels& labels) override;
    std::vector<Complex> placesOf(const MeshPoint& point) const override {
        return {factor_ * point.partialSum};
    }
    Region framed(const Region& region, QSizeF frame) const override { return withOneScale(region, frame); }

private:
    QCPCurve* chain_;
    double factor_ = 1;
};

} // namespace trapeze::ui
