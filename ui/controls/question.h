#pragma once

#include <QString>

#include <functional>
#include <vector>

class QWidget;

namespace trapeze::ui {

struct Reply {
    QString text;
    std::function<void()> act = {};
};

/// Asks in a dialog, and returns at once. The last reply must be harmless, since Enter and Esc choose it.
void ask(QWidget* parent, const QString& news, const QString& details, const std::vector<Reply>& replies);

} // namespace trapeze::ui
