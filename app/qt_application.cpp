#include "app/qt_application.h"

#include <stdexcept>

namespace trapeze::app {

QtApplication::QtApplication(Display display) {
    if (display == Display::None) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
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
    QApplication::setOrganizationName("trapeze");
    QApplication::setApplicationName("trapeze");
    QApplication::setApplicationVersion(TRAPEZE_VERSION);
}

} // namespace trapeze::app
