#pragma once

#include "core/posing/parameter.h"
#include "ui/controls/formula_field.h"
#include "ui/controls/stage_part.h"
#include "ui/controls/sweep.h"

#include <QSlider>
#include <QToolButton>

namespace trapeze::ui {

/// A field and a slider for one parameter, with a second slider for its imaginary part a click away.
class ParameterControl : public StagePart {
    Q_OBJECT

public:
    /// It shows itself only while the parameter does something.
    ParameterControl(Document& document, const Parameter& parameter, QWidget* parent);

private:
    QSlider* makeSlider(bool imaginary);
    void slideTo(double share, bool imaginary);
    std::string defaultC() const;
    void showScene();

    Document& document_;
    std::string name_;
    QString symbol_;
    Contour prepared_;
    FormulaField* field_;

    QToolButton* reset_;
    QToolButton* complex_;
    QToolButton* play_;
    QSlider* real_;
    QSlider* imaginary_;
    QWidget* imaginaryRow_;
    FormulaField* low_;
    FormulaField* high_;
};

} // namespace trapeze::ui
