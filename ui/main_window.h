#pragma once

#include "ui/dashboard.h"

#include <QMainWindow>

namespace trapeze::ui {

class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(Scene scene);
    ~MainWindow() override;

    Document& document() { return document_; }
    Dashboard& dashboard() const { return *dashboard_; }

private:
    void addMenus();

    Document document_;
    Dashboard* dashboard_;
};

} // namespace trapeze::ui
