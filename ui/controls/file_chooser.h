#pragma once

#include <QString>

#include <functional>

class QWidget;

namespace trapeze::ui {

/// These return at once, and call `use` if a file is chosen. `filters` are as in "Scenes (*.json);;…".
void chooseFileToOpen(QWidget* parent, const QString& title, const QString& filters,
                      const std::function<void(const QString&)>& use);
/// A name without a suffix gets that of the chosen filter.
void chooseFileToSave(QWidget* parent, const QString& title, const QString& filters,
                      const QString& suggestion, const std::function<void(const QString&)>& use);

} // namespace trapeze::ui
