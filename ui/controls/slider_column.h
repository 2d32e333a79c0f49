#pragma once

#include "ui/document/document.h"

#include <QWidget>

#include <map>

namespace trapeze::ui {

/// The sliders of the question, or those of the method. Each is made when it first does something.
class SliderColumn : public QWidget {
    Q_OBJECT

public:
    enum class Part { Problem, Method };

    SliderColumn(Document& document, Part part);

private:
    void showScene();

    Document& document_;
    Part part_;
    std::map<std::string, QWidget*> controls_;
};

} // namespace trapeze::ui
