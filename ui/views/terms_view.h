#pragma once

#include "ui/plot/plot_view.h"
#include "ui/views/terms_overlay.h"

namespace trapeze::ui {

/// g(u) with the term at each mesh point: its real and imaginary parts, or its size on a log scale.
class TermsView : public PlotView {
    Q_OBJECT

public:
    enum class Scale { Linear, Logarithmic };

    TermsView(Document& document, Scale scale);

    QString title() const override;

protected:
    void present(const Study& study) override;
    void paintBelow(QCPPainter& painter) override;
    void paintAbove(Labels& labels) override;
    std::vector<Complex> placesOf(const MeshPoint& point) const override;
    QString describe(Complex place) const override;
    Complex placeOfMark(Complex at) const override;

private:
    struct Series {
        QCPCurve* curve;
        QCPCurve* dots;
    };

    /// The part that makes the value is the first; the other is drawn in grey.
    double partOf(const CurvePoint& point, bool first) const;
    void showSeries(const Study& study, const Series& series, bool first);
    std::vector<QRectF> cutOffAreas() const;
    void paintBars(QPainter& painter) const;

    Scale scale_;
    TermsOverlay overlay_;
    Series other_;
    Series main_;
    double factor_ = 1;
    bool imaginaryFirst_ = false;
    bool hasOtherPart_ = false;
    bool isComplex_ = false; ///< so that the parts need their names
};

} // namespace trapeze::ui
