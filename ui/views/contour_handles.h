#pragma once

#include "core/shaping/handles.h"
#include "ui/views/landscape_view.h"

namespace trapeze::ui {

/// Draws the contour's handles in the t-plane and turns drags of them into edits.
class ContourHandles {
    Q_DECLARE_TR_FUNCTIONS(ContourHandles)

public:
    ContourHandles(const LandscapeView& view, Document& document) : view_(view), document_(document) {}

    void paint(Labels& labels, const Region& region);
    const std::vector<Handle>& all() const { return handles_; }
    const Handle* near(QPointF pixel) const;
    /// How to use the handle at that pixel.
    QString hint(QPointF pixel) const;

    /// These return whether there was a handle at the pixel.
    bool press(QPointF pixel);
    bool removeVertexAt(QPointF pixel);
    void moveTo(QPointF pixel, bool snap);
    void release();

private:
    void paintHandle(QPainter& painter, const Handle& handle) const;

    const LandscapeView& view_;
    Document& document_;
    std::vector<Handle> handles_;
    std::optional<Handle> held_;
    ParsedScene atPress_; ///< each move starts from here, so that vertices keep their numbers
};

} // namespace trapeze::ui
