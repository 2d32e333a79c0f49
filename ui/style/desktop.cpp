#include "ui/style/desktop.h"

#include <QApplication>
#include <QFontInfo>
#include <QPalette>
#include <QSettings>
#include <QStyleHints>

namespace trapeze::ui {

Theme preferredTheme() {
    constexpr double largestType = 1.6; // beyond which the window does not fit a laptop's screen
    static const double typeScale =
        std::clamp(QFontInfo(QApplication::font()).pixelSize() / Theme::typeSize, 1.0, largestType);
    static const bool darkAtFirst = QApplication::palette().window().color().lightness() <
                                    QApplication::palette().windowText().color().lightness();
    bool dark = darkAtFirst;
#if QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
    if (const Qt::ColorScheme scheme = QApplication::styleHints()->colorScheme();
        scheme != Qt::ColorScheme::Unknown)
        dark = scheme == Qt::ColorScheme::Dark;
#endif
    return Theme::make(QSettings().value("dark", dark).toBool(), theme().projector, typeScale);
}

void watchDesktop([[maybe_unused]] QObject* context, [[maybe_unused]] const std::function<void()>& changed) {
#if QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
    // Queued, since Qt then still has to set the desktop's palette, which must not come last.
    QObject::connect(QApplication::styleHints(), &QStyleHints::colorSchemeChanged, context, changed,
                     Qt::QueuedConnection);
#endif
}

} // namespace trapeze::ui
