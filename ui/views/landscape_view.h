#pragma once

#include "core/plane/landmarks.h"
#include "ui/plot/plot_view.h"
#include "ui/views/landscape_picture.h"

namespace trapeze::ui {

/// A complex plane with the landscape of a function and its saddles, poles and cuts.
///
/// A coarse picture is painted at once, or in a quick drag one frame late. A sharp one follows from a worker
/// as soon as nothing moves.
class LandscapeView : public PlotView {
    Q_OBJECT

public:
    LandscapeView(Document& document, const char* name, const QString& variable, QString function);

    bool isSharp() const { return sharp_; }
    const Landmarks& landmarks() const { return shown_.landmarks; }
    /// The visible stretches of a line in the plane.
    virtual std::vector<QPolygonF> pixelsOf(const Polyline& line) const;

protected:
    struct Subject {
        Term function;
        double level = 0;
        Polyline contour; ///< labels keep clear of it
        bool withSaddles = true;
    };

    /// Each picture is to come with its heights.
    void askForHeights() { withHeights_ = true; }
    /// `pixels` is the size of the frame on the device.
    virtual void drawPicture(QCPPainter& painter, const LandscapePicture& picture, QSize pixels);
    void setVariable(const QString& variable);
    void setSubject(Subject subject);
    void paintLandmarks(Labels& labels) const;
    void labelLandmarks(Labels& labels) const;
    void paintKey(Labels& labels);

    void strokeWithHalo(QPainter& painter, const Polyline& line, const QPen& pen) const;
    /// A band along the line, which shows the landscape of another function. `index` tells the subject's
    /// bands apart.
    void paintBand(QPainter& painter, const Polyline& line, const Program& f, std::size_t index);

    void paintBelow(QCPPainter& painter) override;
    QString describe(Complex place) const override;
    Region framed(const Region& region, QSizeF frame) const override { return withOneScale(region, frame); }

private:
    struct Request {
        std::size_t function = 0;
        LandscapeFrame frame;
        bool descents = false;

        bool operator==(const Request&) const = default;
    };

    struct Painted {
        LandscapePicture picture;
        Landmarks landmarks;
    };
    /// Holds all that it needs, so it may run on any thread.
    using Painting = std::function<Painted(const Effort&)>;

    /// With their orders and residues. Returns whether any had room.
    bool labelPoles(Labels& labels) const;
    /// Landmarks that are `known` are not sought again.
    Painting paintingOf(const LandscapeFrame& frame, std::optional<Landmarks> known = {}) const;
    Painting quickPainting() const;
    void paintAtOnce(const Request& request);
    void paintForFigure(const Request& request);
    template <class Use>
    void paintOnWorker(const Painting& painting, const Use& use);
    bool mayLag(const Request& request) const;
    void paintForNextFrame(const Request& request);
    void sharpen(double mostWork);

    QString variable_;
    QString function_;
    Subject subject_;
    Program program_;
    Request request_;
    Painted shown_;
    std::map<std::size_t, QImage> figureBands_;
    QImage key_;

    bool sharp_ = false;
    bool withHeights_ = false;
    QTimer restTimer_;
    Worker worker_;
};

} // namespace trapeze::ui
