#pragma once

#include "ui/document/document.h"

#include <QWidget>

namespace trapeze::ui {

/// Lies over a widget, and draws a ring round it while a lesson points at it.
class Ring : public QWidget {
    Q_OBJECT

public:
    Ring(const Document& document, const std::string& part, QWidget* target);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
};

/// Some controls that a lesson can hide, and point at.
class StagePart : public QWidget {
    Q_OBJECT

public:
    /// A lesson shows it by its name, or by that of its group.
    StagePart(const Document& document, std::string name, std::string group = {}, QWidget* parent = nullptr);

protected:
    /// For a part that the scene may have no use for.
    void setWanted(bool wanted);

private:
    void showStage();

    const Document& document_;
    std::string name_;
    std::string group_;
    bool wanted_ = true;
};

/// A part that holds these widgets, one below the other.
QWidget* staged(const Document& document, const std::string& name, std::initializer_list<QWidget*> widgets);

} // namespace trapeze::ui
