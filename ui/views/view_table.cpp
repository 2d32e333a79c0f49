#include "ui/views/view_table.h"

#include "ui/views/diagnosis_view.h"
#include "ui/views/digits_view.h"
#include "ui/views/error_view.h"
#include "ui/views/map_switches.h"
#include "ui/views/partial_sums_view.h"
#include "ui/views/plane_view.h"
#include "ui/views/relief_view.h"
#include "ui/views/spectrum_view.h"
#include "ui/views/strip_view.h"
#include "ui/views/terms_view.h"

namespace trapeze::ui {
namespace {

template <class Widget, auto... Arguments>
QWidget* makeView(Document& document) {
    return new Widget(document, Arguments...);
}

} // namespace

const std::vector<ViewRow>& viewTable() {
    static const std::vector<ViewRow> table = {
        {"plane", Room::Plane, makeView<PlaneView>},
        {"relief", Room::Plane, makeView<ReliefView>},
        {"terms", Room::Tabs, makeView<TermsView, TermsView::Scale::Linear>, QObject::tr("Terms")},
        {"size", Room::Tabs, makeView<TermsView, TermsView::Scale::Logarithmic>, QObject::tr("Size")},
        {"sums", Room::Tabs, makeView<PartialSumsView>, QObject::tr("Sums")},
        {"spectrum", Room::Tabs, makeView<SpectrumView>, QObject::tr("Spectrum")},
        {"u-plane", Room::Tabs, makeView<StripView>, QObject::tr("u-plane")},
        {"map", Room::Tabs, makeMapWithSwitches, QObject::tr("Map")},
        {"error", Room::Error, makeView<ErrorView>},
        {"digits", Room::Digits, makeView<DigitsView>},
        {"diagnosis", Room::Diagnosis, makeView<DiagnosisView>},
    };
    return table;
}

ViewNames viewsForLessons() {
    using Kind = ViewName::Kind;
    ViewNames views;
    for (const ViewRow& row : viewTable()) {
        const bool isText = row.room == Room::Digits || row.room == Room::Diagnosis;
        views.push_back({row.name, isText ? Kind::Text : row.room == Room::Tabs ? Kind::Tab : Kind::Plot});
    }
    return views;
}

} // namespace trapeze::ui
