#include "app/qt_application.h"

#include <QDir>
#include <QFontDatabase>

#include <stdexcept>

namespace trapeze::app {

namespace {

/// The bundle and the zip bring fonts along, in a folder beside the program.
void loadOwnFonts() {
    const QDir folder(QApplication::applicationDirPath() + "/fonts");
    if (folder.exists("fonts.conf") && !QFile::exists("/etc/fonts/fonts.conf"))
        qputenv("FONTCONFIG_FILE", QFile::encodeName(folder.filePath("fonts.conf")));
    for (const QFileInfo& font : folder.entryInfoList({"*.ttf", "*.otf"}))
        QFontDatabase::addApplicationFont(font.filePath());
}

} // namespace

QtApplication::QtApplication(Display display) {
    if (display == Display::None) {
#ifdef Q_OS_WIN // which always has a display, and whose fonts the offscreen platform cannot see
        qputenv("QT_ENABLE_HIGHDPI_SCALING", "0");
#else
        qputenv("QT_QPA_PLATFORM", "offscreen");
#endif
        qputenv("QT_LOGGING_RULES", "default.warning=false"); // such as about a missing runtime folder
        qunsetenv("QT_SCALE_FACTOR");
    }
#ifdef Q_OS_LINUX
    if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
        qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
        throw std::runtime_error(
            "there is no display for the window; the commands in `trapeze --help` need none");
#endif
    application_.emplace(count_, arguments_.data());
    loadOwnFonts();
    QApplication::setOrganizationName("trapeze");
    QApplication::setApplicationName("trapeze");
    QApplication::setApplicationVersion(TRAPEZE_VERSION);
}

} // namespace trapeze::app
