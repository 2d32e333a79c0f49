#include "ui/controls/comparison_panel.h"

#include "core/posing/edits.h"
#include "core/precise/wording.h"
#include "core/shaping/improve.h"
#include "ui/controls/small_widgets.h"
#include "ui/controls/stage_part.h"
#include "ui/style/theme.h"

#include <QBoxLayout>
#include <QEvent>
#include <QPainter>

namespace trapeze::ui {
namespace {

/// Left-aligned text that is cut short with "…", and can be clicked.
class NameButton : public QAbstractButton {
public:
    NameButton() { setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred); }
    QSize sizeHint() const override { return {40, fontMetrics().height() + 2}; }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setPen(hasFocus() ? theme().accent : theme().ink);
        painter.drawText(rect(), Qt::AlignVCenter, fontMetrics().elidedText(text(), Qt::ElideRight, width()));
    }
};

} // namespace

ComparisonPanel::ComparisonPanel(Document& document)
    : document_(document), improve_(new QPushButton), progress_(new QProgressBar), outcome_(paragraph()),
      tolerance_(new QComboBox) {
    auto* pinButton = new QPushButton(tr("Pin to compare"));
    pinButton->setObjectName("pin");
    pinButton->setToolTip(
        tr("Keep this contour in the plots while you try another. Up to six can be pinned."));
    improve_->setObjectName("improve");
    improve_->setToolTip(tr("Search for a contour that reaches the tolerance with fewer points"));
    progress_->setObjectName("improve progress");
    progress_->setAccessibleName(tr("Progress of the search"));
    outcome_->setObjectName("improve outcome");
    tolerance_->setObjectName("tolerance");
    tolerance_->setAccessibleName(tr("Tolerance"));
    tolerance_->setToolTip(tr("The relative error that must hold at that h and at every smaller one"));
    for (const double tolerance : {1e-3, 1e-6, 1e-8, 1e-10, 1e-12, 1e-13, 1e-14})
        tolerance_->addItem(qt(prose(tolerance)), tolerance);

    auto* buttons = new QHBoxLayout;
    buttons->addWidget(pinButton);
    buttons->addWidget(improve_);
    auto* header = new QHBoxLayout;
    header->addWidget(heading(tr("Points for")), 1);
    header->addWidget(tolerance_);
    QVBoxLayout* compare = tightColumn(new StagePart(document, "compare"));
    compare->addLayout(buttons);
    compare->addWidget(progress_);
    compare->addWidget(outcome_);
    QVBoxLayout* needed = tightColumn(new StagePart(document, "needed"));
    needed->setSpacing(2);
    needed->addLayout(header);
    for (std::size_t index = 0; index <= limits::pins; ++index)
        needed->addWidget(lines_.emplace_back(makeLine(index)).widget);
    QVBoxLayout* column = tightColumn(this);
    column->addWidget(compare->parentWidget());
    column->addWidget(needed->parentWidget());

    connect(pinButton, &QPushButton::clicked, this, &ComparisonPanel::pin);
    connect(improve_, &QPushButton::clicked, this, &ComparisonPanel::toggleImprove);
    connect(tolerance_, &QComboBox::activated, this, [this] {
        document_.editMethod(tr("change the tolerance"), [this](Method& method) {
            method.tolerance = tolerance_->currentData().toDouble();
        });
    });
    connect(&search_, &Worker::progressed, this,
            [this](double share) { progress_->setValue(qRound(100 * share)); });
    connect(&search_, &Worker::failed, this, [this](const QString& reason) {
        setSearching(false);
        emit document_.failed(reason);
    });
    connect(&document, &Document::sceneChanged, this, &ComparisonPanel::showScene);
    connect(&document, &Document::studyChanged, this, &ComparisonPanel::showStudy);
    showScene();
    showStudy();
}

ComparisonPanel::Line ComparisonPanel::makeLine(std::size_t index) {
    const Line line{new QWidget, new QLabel("━"), new NameButton, new QLabel};
    QToolButton* remove = smallButton(QString("unpin %1").arg(index), "✕", tr("Remove this pin"));
    line.name->setObjectName(QString("pinned %1").arg(index));
    line.points->setObjectName(QString("points %1").arg(index));
    auto* layout = new QHBoxLayout(line.widget);
    layout->setContentsMargins({});
    layout->setSpacing(5);
    for (QWidget* widget : std::initializer_list<QWidget*>{line.swatch, line.name, line.points, remove})
        layout->addWidget(widget, widget == line.name ? 1 : 0);
    QSizePolicy keepsRoom(QSizePolicy::Fixed, QSizePolicy::Ignored);
    keepsRoom.setRetainSizeWhenHidden(true);
    remove->setSizePolicy(keepsRoom);
    if (index == 0) {
        remove->hide();
        line.name->setEnabled(false);
        return line;
    }
    line.name->setCursor(Qt::PointingHandCursor);
    const auto withPin = [this, index](const QString& name,
                                       void (*change)(Method&, std::vector<Contour>::iterator)) {
        document_.editMethod(name, [&](Method& method) {
            if (index <= method.pins.size())
                change(method, method.pins.begin() + static_cast<std::ptrdiff_t>(index) - 1);
        });
    };
    connect(remove, &QToolButton::clicked, this,
            [withPin] { withPin(tr("unpin"), [](Method& method, auto pin) { method.pins.erase(pin); }); });
    connect(line.name, &QAbstractButton::clicked, this, [withPin] {
        withPin(tr("swap contours"), [](Method& method, auto pin) { std::swap(method.contour, *pin); });
    });
    return line;
}

void ComparisonPanel::pin() {
    if (document_.scene().method.pins.size() < limits::pins)
        document_.editMethod(tr("pin"), pinContour);
    else
        emit document_.failed(tr("Six contours are pinned already. Remove one first."));
}

void ComparisonPanel::toggleImprove() {
    const bool start = progress_->isHidden();
    setSearching(start);
    if (!start)
        return;
    search_.run(
        [this, scene = document_.parsed()](const StopToken& stop) {
            return improve(scene, {false, stop, search_.progressReporter()});
        },
        [this](const Improvement& result) {
            setSearching(false);
            document_.editMethod(tr("improve"), [&result](Method& method) { method = result.method; });
            document_.editView(
                [&result](View& view) { view.againstPoints = view.againstPoints || result.found; });
            outcome_->setText(qt(result.summary));
            outcome_->show();
        });
}

void ComparisonPanel::setSearching(bool searching) {
    search_.cancel();
    improve_->setText(searching ? tr("Cancel") : tr("Improve"));
    progress_->setValue(0);
    progress_->setVisible(searching);
    outcome_->hide();
}

void ComparisonPanel::showScene() {
    setSearching(false); // a search is for the scene that it started from
    const double tolerance = document_.scene().method.tolerance;
    if (tolerance_->findData(tolerance) < 0)
        tolerance_->addItem(qt(prose(tolerance)), tolerance);
    tolerance_->setCurrentIndex(tolerance_->findData(tolerance));
}

void ComparisonPanel::showStudy() {
    const Study* study = document_.study();
    for (std::size_t index = 0; index < lines_.size(); ++index) {
        const Line& line = lines_[index];
        const bool used = study != nullptr && index <= study->pins.size();
        line.widget->setVisible(used);
        if (!used)
            continue;
        const Trace& trace = index == 0 ? study->trace : study->pins[index - 1];
        QPalette colour;
        colour.setColor(QPalette::WindowText, theme().contourColour(index));
        line.swatch->setPalette(colour);
        line.name->setText(qt(trace.label));
        line.name->setToolTip(plainTip(
            qt(trace.label) + (index == 0 ? "" : tr(". Click to swap it with the current contour."))));
        const std::vector<ErrorSample>& samples = trace.errors.samples;
        const std::optional<ErrorSample>& needed = trace.needed;
        const bool blocked = samples.empty() || trace.errors.reachingFloor();
        // Without a reference, or before the sums have all been taken, nothing says that it is out of reach.
        line.points->setText(needed                                        ? QString::number(needed->points)
                             : samples.empty() && !study->complete         ? QString("…")
                             : !study->reference && study->trouble.empty() ? QString("?")
                             : blocked                                     ? tr("never")
                                       : QString("> %1").arg(samples.back().points));
        line.points->setToolTip(plainTip(qt(trace.failure)));
    }
}

void ComparisonPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        showStudy();
}

} // namespace trapeze::ui
