#pragma once

#include "ui/document/document.h"
#include "ui/style/typeset.h"

#include <QWidget>

namespace trapeze::ui {

/// Shows the scene's integral or its contour as set mathematics, which is how the typed text was read.
class FormulaLabel : public QWidget {
public:
    enum class Part { Integral, Contour };

    FormulaLabel(Document& document, Part part);

    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    bool event(QEvent* event) override;

private:
    void typesetAgain();

    Document& document_;
    Part part_;
    std::string source_;
    Box box_;
};

} // namespace trapeze::ui
