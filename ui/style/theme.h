#pragma once

#include <QColor>
#include <QFont>
#include <QPen>
#include <QString>

#include <string>

namespace trapeze::ui {

/// Colours and sizes. Widgets learn of a change through their palette and font change events.
struct Theme {
    static constexpr double typeSize = 13; ///< in pixels, at a scale of 1

    bool dark = false;
    bool projector = false;
    double typeScale = 1; ///< that the desktop asks for
    double scale = 1;     ///< of type and lines; larger for a projector

    QColor paper;
    QColor panel;
    QColor ink;
    QColor faint; ///< secondary text, still readable from the back of a room
    QColor rule;
    QColor band; ///< shading for what is cut off or lost in round-off
    QColor accent;
    QColor alarm;
    QColor highlight;

    static Theme make(bool dark, bool projector, double typeScale = 1);

    /// The colour of the scene's own contour for 0, and of its pins from 1 on.
    QColor contourColour(std::size_t index) const;
    QFont font(double size = 1, bool bold = false) const;
    /// What faded() looks like on the paper, but opaque: Qt spreads large translucent fills over threads,
    /// which is slow.
    QColor tint(const QColor& colour, double share) const;
    QPen pen(const QColor& colour, double width = 1, Qt::PenStyle style = Qt::SolidLine) const;
    int px(double length) const { return qRound(length * scale); }
};

const Theme& theme();
void applyTheme(const Theme& next);

/// Makes theme() return another theme for as long as it lives, without restyling any window.
class BorrowedTheme {
public:
    explicit BorrowedTheme(const Theme& borrowed);
    BorrowedTheme(const BorrowedTheme&) = delete;
    BorrowedTheme& operator=(const BorrowedTheme&) = delete;
    ~BorrowedTheme();

private:
    Theme usual_;
};

inline QColor faded(QColor colour, double opacity) {
    colour.setAlphaF(static_cast<float>(opacity));
    return colour;
}

/// From `first` at a share of 0 to `second` at 1.
inline QColor blended(const QColor& first, const QColor& second, double share) {
    const auto mixed = [share](int from, int to) { return qRound((1 - share) * from + share * to); };
    return {mixed(first.red(), second.red()), mixed(first.green(), second.green()),
            mixed(first.blue(), second.blue())};
}

inline QString qt(const std::string& text) {
    return QString::fromStdString(text);
}

/// For tooltips, which would take text that looks like markup for markup.
inline QString plainTip(const QString& text) {
    return "<qt>" + text.toHtmlEscaped() + "</qt>";
}

} // namespace trapeze::ui
