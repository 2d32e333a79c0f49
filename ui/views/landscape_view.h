#pragma once

#include "core/plane/domain_colouring.h"
#include "core/plane/landmarks.h"
#include "ui/views/plot_view.h"

namespace trapeze::ui {

/// A complex plane with the landscape of a function and its saddles, poles and cuts.
///
/// A coarse picture is painted at once, so that it is never out of step with what is drawn on it, and a sharp
/// one follows from a worker as soon as nothing moves.
class LandscapeView : public PlotView {
    Q_OBJECT

public:
    LandscapeView(Document& document, const Place& place, const QString& variable, QString function);

    bool isSharp() const { return sharp_; }
    const Landmarks& landmarks() const { return landmarks_; }
    /// The visible stretches of a line in the plane.
    virtual std::vector<QPolygonF> pixelsOf(const Polyline& line) const;

protected:
    struct Subject {
        Term function;
        double level = 0;
        Polyline contour; ///< labels keep clear of it
        bool withSaddles = true;
    };

    struct Picture {
        QImage image;
        std::vector<float> heights; ///< empty unless they have been asked for
    };

    /// Each picture is to come with its heights.
    void askForHeights() { withHeights_ = true; }
    /// `pixels` is the size of the frame on the device.
    virtual void drawPicture(QCPPainter& painter, const Picture& picture, QSize pixels);
    void setVariable(const QString& variable);
    void setSubject(Subject subject);
    void paintLandmarks(Labels& labels) const;
    void labelLandmarks(Labels& labels) const;
    void paintKey(Labels& labels);

    void strokeWithHalo(QPainter& painter, const Polyline& line, const QPen& pen) const;
    /// A band along the line, which shows the landscape of another function.
    void paintBand(QPainter& painter, const Polyline& line, const Program& f) const;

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

    static Picture pictureOf(const Program& f, const LandscapeFrame& frame, bool withHeights = false,
                             const StopToken& stop = {});
    /// With their orders and residues. Returns whether any had room.
    bool labelPoles(Labels& labels) const;
    void paintAtOnce(const Request& request);
    void sharpen(double mostWork);

    QString variable_;
    QString function_;
    Subject subject_;
    Program program_;
    Request painted_;
    Picture picture_;
    QImage key_;
    Landmarks landmarks_;
    bool sharp_ = false;
    bool withHeights_ = false;
    QTimer restTimer_;
    Worker worker_;
};

} // namespace trapeze::ui
