#pragma once

#include "ui/views/landscape_view.h"

namespace trapeze::ui {

/// The u-plane: the landscape of g, with the strip about the real axis and whatever limits it.
class StripView : public LandscapeView {
    Q_OBJECT

public:
    explicit StripView(Document& document) : LandscapeView(document, "u-plane", "u", "g") {}

    QString title() const override { return tr("u-plane"); }
    /// The sentence about the strip; empty until the diagnosis has arrived.
    QString caption() const;

protected:
    void present(const Study& study) override;
    void paintAbove(Labels& labels) override;
    std::vector<Complex> placesOf(const MeshPoint& point) const override;

private:
    Interval range_;
    double origin_ = 0;
};

} // namespace trapeze::ui
