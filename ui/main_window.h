#pragma once

#include "ui/dashboard.h"
#include "ui/notice.h"
#include "ui/scene_keeper.h"

#include <QMainWindow>

namespace trapeze::ui {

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

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void closeEvent(QCloseEvent* event) override;

private:
    void restoreLayout();
    void showTitle();

    Document document_;
    SceneKeeper keeper_;
    Dashboard* dashboard_;
    Notice* notice_;
};

} // namespace trapeze::ui
