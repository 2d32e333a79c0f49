#include "ui/controls/slider_column.h"

#include "ui/controls/parameter_control.h"
#include "ui/controls/small_widgets.h"

#include <QVBoxLayout>

namespace trapeze::ui {

SliderColumn::SliderColumn(Document& document, Part part) : document_(document), part_(part) {
    tightColumn(this);
    connect(&document, &Document::sceneChanged, this, &SliderColumn::showScene);
    showScene();
}

void SliderColumn::showScene() {
    auto* column = static_cast<QVBoxLayout*>(layout());
    for (auto control = controls_.begin(); control != controls_.end();) {
        // Half-typed names would otherwise pile up. Its own signal may have led here.
        const bool gone =
            part_ == Part::Problem && !document_.parsed().problem.parameters.contains(control->first);
        if (gone) {
            control->second->hide();
            control->second->deleteLater();
        }
        control = gone ? controls_.erase(control) : std::next(control);
    }
    int place = 0;
    for (const Slider& slider : document_.parsed().sliders) {
        const std::string& name = slider.parameter.name;
        if ((slider.parameter.role == Parameter::Role::OfProblem) != (part_ == Part::Problem)) {
            if (const auto moved = controls_.extract(name)) // c has changed sides
                delete moved.mapped();
            continue;
        }
        if (!controls_.contains(name))
            column->insertWidget(place,
                                 controls_[name] = new ParameterControl(document_, slider.parameter, this));
        place = column->indexOf(controls_[name]) + 1;
    }
}

} // namespace trapeze::ui
