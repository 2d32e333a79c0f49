#pragma once

#include "ui/controls/notice.h"
#include "ui/document/scene_keeper.h"
#include "ui/lessons/lesson_panel.h"
#include "ui/views/dashboard.h"

#include <QMainWindow>

namespace trapeze::ui {

class Exports;

/// Puts the parts of the window together. What the menus do is in menus.cpp.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(const SceneKeeper::Start& start);
    ~MainWindow() override;

    Document& document() { return document_; }
    SceneKeeper& keeper() { return keeper_; }
    Dashboard& dashboard() const { return *dashboard_; }
    Notice& notice() const { return *notice_; }
    Exports& exports() const { return *exports_; }
    LessonPanel& lessons() const { return *lessons_; }

    /// Opens a scene or a lesson, whichever the file is.
    void openFile(const QString& path);
    void setDark(bool dark);
    /// Full screen, with large type and thick lines.
    void setProjecting(bool projecting);

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void changeEvent(QEvent* event) override;
    void closeEvent(QCloseEvent* event) override;

private:
    void restoreLayout();
    void askAboutExports();
    void pointToUnsavedWork();
    void showTitle();

    Document document_;
    SceneKeeper keeper_;
    Dashboard* dashboard_;
    ControlPanel* controls_;
    LessonPanel* lessons_;
    Notice* notice_;
    Exports* exports_;
};

} // namespace trapeze::ui
