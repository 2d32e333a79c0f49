#pragma once

#include "ui/controls/notice.h"
#include "ui/views/dashboard.h"

namespace trapeze::ui {

/// What the Export menu does. Each waits until the study is complete, so that no draft gets into a file.
class Exports : public QObject {
    Q_OBJECT

public:
    Exports(Dashboard& dashboard, Notice& notice);

    /// `view` is wholeSet or the name of a view.
    void saveFigure(const QString& view);
    void copyFigure(const QString& view);
    void saveTerms();
    void saveErrors();
    void saveDigits();
    void saveSweep();

private:
    /// Asks for a file and writes contents(suffix) to it.
    void save(const QString& title, const QString& filters, const QString& name,
              const std::function<QByteArray(const QString&)>& contents);
    QSize sizeOf(const QString& view) const;
    const Study& study() const { return *dashboard_.document().study(); }

    Dashboard& dashboard_;
    Notice& notice_;
};

} // namespace trapeze::ui
