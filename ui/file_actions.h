#pragma once

#include "ui/document/scene_keeper.h"

#include <QMenu>

namespace trapeze::ui {

class MainWindow;

/// The dialogs and questions of the File menu. The keeper does the work.
class FileActions : public QObject {
    Q_OBJECT

public:
    explicit FileActions(MainWindow& window);

    void open();
    void save();
    void saveAs();
    /// Fills the menu anew, with the recent files and the unsaved scenes that wait.
    void listRecent(QMenu* menu);

private:
    void listWaiting(QMenu* menu, const std::vector<KeptScene>& scenes);
    void askToForget(const std::vector<KeptScene>& scenes);
    QString newsOfChange() const;
    void askToLoad();
    void askToOverwrite();

    MainWindow& window_;
    SceneKeeper& keeper_;
};

} // namespace trapeze::ui
