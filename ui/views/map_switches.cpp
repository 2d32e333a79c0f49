#include "ui/views/map_switches.h"

#include "ui/views/map_view.h"
#include "ui/views/switches.h"

#include <QHBoxLayout>

namespace trapeze::ui {

QWidget* makeMapWithSwitches(Document& document) {
    auto* map = new MapView(document);
    const Switch order{MapView::tr("ν-plane"), MapView::tr("Map the plane of ν instead of z"),
                       &View::mapOfOrder};
    const Switch points{MapView::tr("Points"),
                        MapView::tr("Show the points needed instead of the correct digits"),
                        &View::mapOfPoints};
    auto* margin = new QHBoxLayout(map);
    margin->setContentsMargins(2, 0, 8, 0);
    margin->addWidget(switchButton(document, "map of order", order), 0, Qt::AlignBottom);
    margin->addStretch();
    margin->addWidget(switchButton(document, "map of points", points), 0, Qt::AlignBottom);
    return map;
}

} // namespace trapeze::ui
