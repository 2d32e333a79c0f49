#pragma once

#include "core/lesson/example.h"
#include "ui/document/worker.h"

#include <QAbstractButton>
#include <QDialog>

namespace trapeze::ui {

/// The examples as cards, with thumbnails that are drawn while it is open.
class Gallery : public QDialog {
    Q_OBJECT

public:
    explicit Gallery(QWidget* parent);
    bool isDrawn() const { return !painter_.isBusy(); }

signals:
    void chosen(const Example& example);

private:
    void drawFrom(std::size_t index);

    std::vector<Example> examples_;
    std::vector<QAbstractButton*> cards_;
    Worker painter_;
};

} // namespace trapeze::ui
