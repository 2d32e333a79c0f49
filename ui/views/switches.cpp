#include "ui/views/switches.h"

#include "ui/controls/small_widgets.h"

#include <QMenu>

namespace trapeze::ui {
namespace {

/// For a checkable button or action, with the signal of the user's own change.
template <class Control, class Signal>
void bindSwitch(Document& document, Control* control, Signal used, const Switch& choice) {
    const auto* ofView = std::get_if<bool View::*>(&choice.option);
    const auto show = [&document, control, option = choice.option] {
        const Scene& scene = document.scene();
        control->setChecked(option.index() == 0 ? scene.view.*std::get<0>(option)
                                                : scene.method.*std::get<1>(option));
    };
    control->setCheckable(true);
    show();
    QObject::connect(&document, ofView != nullptr ? &Document::viewChanged : &Document::sceneChanged, control,
                     show);
    QObject::connect(control, used, control, [&document, choice](bool on) {
        if (choice.option.index() == 0)
            document.editView([&](View& view) { view.*std::get<0>(choice.option) = on; });
        else
            document.editMethod(choice.text.toLower(),
                                [&](Method& method) { method.*std::get<1>(choice.option) = on; });
    });
}

} // namespace

QToolButton* switchButton(Document& document, const QString& name, const Switch& choice) {
    QToolButton* button = smallButton(name, choice.text, choice.tip);
    bindSwitch(document, button, &QToolButton::clicked, choice);
    return button;
}

QToolButton* switchMenu(Document& document, const QString& name, const std::vector<Switch>& choices) {
    QToolButton* button =
        smallButton(name, QObject::tr("Show ▾"), QObject::tr("Choose what this view shows"));
    auto* menu = new QMenu(button);
    menu->setToolTipsVisible(true);
    for (const Switch& choice : choices) {
        QAction* action = menu->addAction(choice.text);
        action->setToolTip(choice.tip);
        bindSwitch(document, action, &QAction::triggered, choice);
    }
    QObject::connect(button, &QToolButton::clicked, menu, [button, menu] {
        menu->popup(button->mapToGlobal(button->rect().bottomRight()) - QPoint(menu->sizeHint().width(), 0));
    });
    return button;
}

} // namespace trapeze::ui
