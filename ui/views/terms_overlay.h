#pragma once

#include "core/diagnosis/end_slopes.h"
#include "core/study/trapezoids.h"
#include "ui/plot/plot_view.h"

namespace trapeze::ui {

/// What the terms can have drawn on them to explain an error: trapezoids, and tangents at the ends of legs.
class TermsOverlay {
    Q_DECLARE_TR_FUNCTIONS(TermsOverlay)

public:
    explicit TermsOverlay(const PlotView& view) : view_(view) {}

    /// `factor` turns the plot's unit into that of the axis.
    void present(const Study& study, const View& options, double factor);
    bool isOn() const { return wantsTrapezoids_ || wantsSlopes_; }
    /// Returns whether there are any.
    bool paintTrapezoids(QPainter& painter) const;
    /// The totals give the error away, so a lesson may hold them back.
    void paintAbove(Labels& labels, bool withTotals) const;

private:
    QPointF pixelOf(Complex point) const { return view_.toPixels({point.real(), factor_ * point.imag()}); }
    QLineF tangentAt(const EndSlope& end, double length) const;
    void paintSlopes(Labels& labels) const;
    QStringList totals() const;

    const PlotView& view_;
    bool wantsTrapezoids_ = false;
    bool wantsSlopes_ = false;
    Trapezoids trapezoids_;
    EndSlopes slopes_;
    Wide unit_;
    double factor_ = 1;
};

} // namespace trapeze::ui
