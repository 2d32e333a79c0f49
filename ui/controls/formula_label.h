#pragma once

#include "ui/document/document.h"
#include "ui/style/typeset.h"

#include <QWidget>

namespace trapeze::ui {

/// Shows the scene's contour as set mathematics, which is how the typed text was read.
class FormulaLabel : public QWidget {
public:
    explicit FormulaLabel(Document& document);

    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void typesetAgain();

    Document& document_;
    std::string source_;
    Box box_;
};

} // namespace trapeze::ui
