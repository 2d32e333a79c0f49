#pragma once

#include <QSplitter>

namespace trapeze::ui {

/// The manual, which is built into the program: its contents on the left, a page on the right.
class HelpWindow : public QSplitter {
    Q_OBJECT

public:
    /// Shows the parent's help window, making it first if need be.
    static void showFor(QWidget* parent);

private:
    explicit HelpWindow(QWidget* parent);
};

} // namespace trapeze::ui
