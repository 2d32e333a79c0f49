#pragma once

#include <QLabel>
#include <QMainWindow>
#include <QProgressBar>
#include <QToolButton>

namespace trapeze::ui {

/// Shows a running export. It lies over the free end of the menu bar, so that no view has to move for it.
class ExportProgress : public QWidget {
    Q_OBJECT

public:
    explicit ExportProgress(QMainWindow& window);

    void present(const QString& words, double share, qint64 seconds);

signals:
    void cancelled();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void place();

    QMainWindow& window_;
    QString words_;
    QLabel* label_;
    QProgressBar* bar_;
    QLabel* time_;
};

} // namespace trapeze::ui
