#include "ui/plot/tickers.h"

#include "core/precise/wording.h"
#include "ui/style/theme.h"

namespace trapeze::ui {
namespace {

class Ticker : public QCPAxisTicker {
public:
    Ticker(const QCPAxis* axis, Ticks kind) : axis_(axis), kind_(kind) {}

protected:
    double getTickStep(const QCPRange& range) override {
        const bool horizontal = axis_->orientation() == Qt::Horizontal;
        const QSize plot = axis_->parentPlot()->viewport().size();
        const double length = std::max(40, (horizontal ? plot.width() : plot.height()) - theme().px(55));
        const double span = kind_ == Ticks::Doublings ? std::log2(range.upper / range.lower) : range.size();
        // Far from the origin, labels need more digits and more room.
        const double longLabels = horizontal && std::abs(range.center()) > 300 * range.size() ? 2 : 1;
        const double least = span * theme().px(horizontal ? 50 : 27) * longLabels / length;

        inPi_ = kind_ == Ticks::MultiplesOfPi && least > pi / 24 && least < 8 * pi &&
                std::abs(range.center()) < 8 * pi;
        if (inPi_)
            return pi * std::exp2(std::ceil(std::log2(std::max(least / pi, 0.25))));
        if (kind_ == Ticks::Doublings || (kind_ == Ticks::PowersOfTen && least < 4))
            return std::ceil(least);
        const double decade = std::pow(10, std::floor(std::log10(least)));
        return decade * (least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
    }

    int getSubTickCount(double /*step*/) override { return 0; }

    QVector<double> createTickVector(double step, const QCPRange& range) override {
        if (kind_ != Ticks::Doublings)
            return QCPAxisTicker::createTickVector(step, range);
        QVector<double> ticks =
            QCPAxisTicker::createTickVector(step, {std::log2(range.lower), std::log2(range.upper)});
        for (double& tick : ticks)
            tick = std::exp2(tick);
        return ticks;
    }

    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/,
                         int /*precision*/) override {
        if (kind_ == Ticks::PowersOfTen)
            return std::lround(tick) == 0 ? "1" : "10" + qt(superscript(std::lround(tick)));
        return qt(inPi_ ? pointProse(tick) : prose(tick, 11));
    }

private:
    const QCPAxis* axis_;
    Ticks kind_;
    bool inPi_ = false;
};

} // namespace

void setTicks(QCPAxis* axis, Ticks kind) {
    axis->setScaleType(kind == Ticks::Doublings ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    axis->setTicker(QSharedPointer<Ticker>::create(axis, kind));
}

} // namespace trapeze::ui
