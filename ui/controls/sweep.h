#pragma once

#include "core/posing/parameter.h"
#include "ui/document/document.h"

#include <QElapsedTimer>

namespace trapeze::ui {

/// Moves a slider to and fro by itself, as one step of undo. Any other edit stops it.
class Sweep : public QObject {
    Q_OBJECT

public:
    Sweep(Document& document, std::string parameter, QObject* parent);

    void setPlaying(bool playing);

signals:
    void playingChanged(bool playing);

private:
    void advance();
    void halt();

    Document& document_;
    std::string parameter_;
    double startShare_ = 0;
    bool advancing_ = false;
    QElapsedTimer clock_;
    QTimer frames_;
};

} // namespace trapeze::ui
