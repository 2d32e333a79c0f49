#include "app/commands.h"
#include "app/qt_application.h"
#include "ui/main_window.h"

#include <QFileInfo>

namespace trapeze::app {

int runWindow(const SceneFlags& flags) {
    const Scene scene = flags.scene();
    const QtApplication qt(QtApplication::Display::Needed);
    const bool resumes = flags.file.empty() && flags.given.empty();
    const QString path =
        flags.file.empty() ? QString() : QFileInfo(QString::fromStdString(flags.file)).absoluteFilePath();
    ui::MainWindow window(resumes
                              ? ui::SceneKeeper::lastSession()
                              : ui::SceneKeeper::Start{scene, path, !path.isEmpty() && !flags.given.empty()});
    window.show();
    return QApplication::exec();
}

} // namespace trapeze::app
