#pragma once

#include "ui/plot/plot_view.h"

namespace trapeze::ui {

/// The error against 1/h or against the number of points. A click or a drag sets h.
class ErrorView : public PlotView {
    Q_OBJECT

public:
    explicit ErrorView(Document& document);

    QString title() const override { return tr("Error"); }

protected:
    void present(const Study& study) override;
    void paintBelow(QCPPainter& painter) override;
    void paintAbove(Labels& labels) override;
    QString describe(Complex place) const override;
    Complex placeOfMark(Complex at) const override;
    Region essenceOf(const Region& natural) const override;
    bool takesPress(const QMouseEvent& press) override;
    void dragTo(const QMouseEvent& move) override;
    void release() override;

private:
    Complex placeOf(const ErrorSample& sample) const;
    QPolygonF pixelsOf(const std::vector<ErrorSample>& samples) const;
    const ErrorSample* sampleNear(double x) const;
    Region naturalRegion(const Study& study) const;
    void paintCurrentStep(Labels& labels) const;
    void paintTheory(Labels& labels) const;
    void paintRivals(Labels& labels) const;
    void labelCurve(Labels& labels, const std::vector<ErrorSample>& samples, const QString& text,
                    const QColor& colour) const;

    std::vector<QCPCurve*> curves_; ///< the scene's contour, then its pins
    QCPCurve* manyDigits_;
    bool logLog_ = false;
    double lowestShown_ =
        0; ///< an exact result has no logarithm, and is drawn just above the foot of the plot
    bool againstPoints_ = false;
};

} // namespace trapeze::ui
