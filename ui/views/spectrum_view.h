#pragma once

#include "core/diagnosis/spectrum.h"
#include "ui/plot/plot_view.h"

namespace trapeze::ui {

/// |F(k)|, with the aliases at 2πm/h whose sum is the error.
class SpectrumView : public PlotView {
    Q_OBJECT

public:
    explicit SpectrumView(Document& document);

    QString title() const override { return tr("Spectrum"); }

protected:
    void present(const Study& study) override;
    void paintBelow(QCPPainter& painter) override;
    void paintAbove(Labels& labels) override;
    QString describe(Complex place) const override;

private:
    Spectrum spectrum_;
    QCPCurve* curve_;
    QCPCurve* aliases_;
};

} // namespace trapeze::ui
