#include "app/commands.h"
#include "app/qt_application.h"
#include "ui/main_window.h"

namespace trapeze::app {

int runWindow(const SceneFlags& flags) {
    const Scene scene = flags.scene();
    const QtApplication qt(QtApplication::Display::Needed);
    ui::MainWindow window(scene);
    window.show();
    return QApplication::exec();
}

} // namespace trapeze::app
