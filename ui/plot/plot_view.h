#pragma once

#include "core/effort.h"
#include "ui/document/document.h"
#include "ui/plot/figure_part.h"
#include "ui/plot/held_level.h"
#include "ui/plot/held_region.h"
#include "ui/plot/labels.h"
#include "ui/plot/tickers.h"
#include "ui/style/theme.h"

namespace trapeze::ui {

/// Slow work that a figure needs, such as a landscape at full size. It may run on any thread, and returns a
/// function that hands the result to its view on the GUI thread.
using Errand = std::function<std::function<void()>(const Effort&)>;

/// What all plots share: following the document, the theme, pan and zoom, and marking mesh points.
class PlotView : public QCustomPlot, public FigurePart {
    Q_OBJECT

public:
    /// `name` is that of its row in the table of views.
    PlotView(Document& document, const char* name);

    void paintFigure(QCPPainter& painter, QSize size) override;
    /// Takes the colours and sizes of the theme.
    void restyle();
    /// Returns to the natural ranges.
    void fit();

    /// The axes and the unit or brightness that a plot has come to, by the user's hand or by holding still.
    struct Framing {
        std::optional<Region> region;
        std::optional<HeldLevel> level;
    };
    Framing framing();
    /// Makes this plot look like the one that `framing` came from.
    void imitate(const Framing& framing) { imitated_ = framing; }
    /// While a list is set, paintFigure() adds its slow work to that, and leaves out what depends on it.
    void collectErrandsIn(std::vector<Errand>* errands) { errands_ = errands; }

    virtual QPointF toPixels(Complex point) const;
    Complex fromPixels(QPointF pixel) const;
    /// The text that is shown for the pointer's position, if any.
    QString readout() const;

protected:
    /// Puts the study into the plottables and calls setNaturalRegion().
    virtual void present(const Study& study) = 0;
    virtual void paintBelow(QCPPainter& /*painter*/) {}
    virtual void paintAbove(Labels& /*labels*/) {}
    /// Where a mesh point is drawn, in plot coordinates.
    virtual std::vector<Complex> placesOf(const MeshPoint& /*point*/) const { return {}; }
    virtual QString describe(Complex /*place*/) const { return {}; }
    /// Where a lesson's mark is drawn, in plot coordinates.
    virtual Complex placeOfMark(Complex at) const { return at; }
    /// Comes before any other readout.
    virtual QString hint(QPointF /*pixel*/) const { return {}; }
    /// Whether the view wants this press, and the drag that follows, for itself instead of for panning.
    virtual bool takesPress(const QMouseEvent& /*press*/) { return false; }
    virtual void dragTo(const QMouseEvent& /*move*/) {}
    virtual void release() {}

    /// The user's own ranges; kept in the view unless it has a better place.
    virtual std::optional<Region> zoom() const { return zoom_; }
    virtual void setZoom(std::optional<Region> region) { zoom_ = region; }
    /// The ranges for a frame of this size; by default the region itself.
    virtual Region framed(const Region& region, QSizeF /*frame*/) const { return region; }

    /// The part of the natural region that must be in sight for the axes to stay as they are.
    virtual Region essenceOf(const Region& natural) const { return natural; }

    /// The axes follow this, but hold still during a drag, while it still suits them, or if told to.
    void setNaturalRegion(const Region& region, bool holdStill = false);
    /// For when the axes change their meaning.
    void forgetRanges();
    /// See HeldLevel. It is forgotten with the ranges.
    double heldOffset(double log2Level, Interval play);
    /// Turns the study's terms into what the axes show, which a lesson's frame gives in true size.
    struct Scaling {
        double factor = 1;
        QString divisor; ///< " / 0.37", for the label of an axis
    };
    /// In bits: the peak may shrink to an eighth, and grow into the headroom of its plot.
    static constexpr Interval linearPlay = {-3, 0.2};
    Scaling scalingOf(const PlotData& plot, Interval play);
    Region shownRegion() const;
    void zoomAbout(QPointF centre, double factor);
    void refresh();
    void redraw();
    bool isExporting() const { return exporting_; }
    /// Has use(work(effort)) done for a figure: at once, or as an errand. `work` must hold all that it needs.
    template <class Work, class Use>
    void workForFigure(const Work& work, const Use& use) {
        if (errands_ == nullptr)
            return use(work(Effort()));
        errands_->emplace_back([work, use](const Effort& effort) -> std::function<void()> {
            return [use, result = work(effort)] { use(result); };
        });
    }
    Document& document() const { return document_; }

    QCPCurve* addCurve(const QString& name);
    /// Small enough not to merge into a line.
    double dotSize(double spacingInPixels) const;
    /// Shades all that lies below this relative error, on an axis of powers of ten.
    void paintRoundOff(QPainter& painter, double floor) const;
    /// Names each finding at place(finding), where that gives a point.
    void labelFindings(Labels& labels,
                       const std::function<std::optional<QPointF>(const Finding&)>& place) const;

    void updateLayout() override;
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    class Canvas;

    bool hasPicture() const;
    std::optional<Region> stagedFrame() const;
    Region wantedRegion() const;
    void bringUpToDate();
    void explain(const QHelpEvent& request);
    void paintMarks(QCPPainter& painter);
    void showPixels(const QRectF& pixels);
    std::optional<std::size_t> meshPointNear(QPointF pixel) const;

    Document& document_;
    HeldRegion ranges_;
    std::optional<Region> zoom_;
    HeldLevel level_;
    /// The integral and the route that the ranges were chosen for.
    std::optional<std::tuple<std::string, std::string, Route>> subject_;
    bool settling_ = true; ///< they follow a new subject until its study is complete
    Framing imitated_;
    std::vector<Errand>* errands_ = nullptr;
    Labels::Written written_;
    std::optional<QPointF> pointer_;
    std::optional<QPointF> panFrom_;
    bool grabbed_ = false;
    bool outOfDate_ = true;
    bool exporting_ = false;
};

/// Replaces a curve's points with place(item) for each item.
template <class Items, class Place>
void setPoints(QCPCurve* curve, const Items& items, Place place) {
    QVector<QCPCurveData> data;
    data.reserve(static_cast<qsizetype>(items.size()));
    for (const auto& item : items) {
        const Complex point = place(item);
        data.append({static_cast<double>(data.size()), point.real(), point.imag()});
    }
    curve->data()->set(data, true);
}

} // namespace trapeze::ui
