#include "ui/controls/parameter_control.h"

#include "core/scene/automatic.h"
#include "ui/controls/small_widgets.h"
#include "ui/style/theme.h"

#include <QBoxLayout>

namespace trapeze::ui {
namespace {

/// Divides the catalogue's ranges into round steps, such as 0.05 for ν.
constexpr int sliderSteps = 400;

/// Makes one gesture of everything from press to release, including the knob's jump to a click.
class GestureSlider : public QSlider {
public:
    explicit GestureSlider(Document& document) : QSlider(Qt::Horizontal), document_(document) {}

protected:
    void mousePressEvent(QMouseEvent* event) override {
        document_.beginGesture(Document::Gesture::Drag);
        QSlider::mousePressEvent(event);
    }

    void mouseReleaseEvent(QMouseEvent* event) override {
        QSlider::mouseReleaseEvent(event);
        document_.endGesture();
    }

private:
    Document& document_;
};

struct Wording {
    const char* symbol;
    const char* tip;
};

Wording wordingOf(Parameter parameter) {
    constexpr std::array<Wording, 5> wordings = {{
        {"ν", "The order. Type any constant, such as 2.718 or 1+2i."},
        {"z", "The argument. Type any constant, such as 1e-3 or 1+10i."},
        {"c",
         "The constant in the contour. It changes the convergence, and within its safe range not the value."},
        {"1/h", "Mesh points per unit of u."},
        {"Round", "Rounds the corners of the path, from sharp at 0 to smooth at 1."},
    }};
    return wordings.at(static_cast<std::size_t>(parameter));
}

} // namespace

ParameterControl::ParameterControl(Document& document, Parameter parameter)
    : document_(document), parameter_(parameter), symbol_(wordingOf(parameter).symbol),
      field_(new FormulaField(document, {qt(nameOf(parameter)), symbol_,
                                         [parameter](const Scene& scene) { return textOf(scene, parameter); },
                                         [parameter](Scene& scene, const std::string& text) {
                                             setParameter(scene, parameter, text);
                                         }})),
      unusedReason_(new QLabel),
      reset_(smallButton(field_->objectName() + " reset", "↺", tr("Restore the default c"))),
      complex_(smallButton(field_->objectName() + " complex", "+i",
                           tr("Show a slider for the imaginary part of %1").arg(symbol_))),
      play_(smallButton(field_->objectName() + " play", "▶", tr("Let %1 sweep by itself").arg(symbol_))),
      real_(makeSlider(false)), imaginary_(makeSlider(true)), imaginaryRow_(new QWidget) {
    auto* symbol = heading(symbol_);
    symbol->setFixedWidth(QFontMetrics(Theme::make(false, true).font(1, true))
                              .horizontalAdvance(parameter == Parameter::Rounding ? "Round" : "1/h") +
                          3);
    unusedReason_->setObjectName(field_->objectName() + " unused");
    unusedReason_->setEnabled(false);
    unusedReason_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    complex_->setCheckable(true);

    auto* top = new QHBoxLayout;
    top->setSpacing(2);
    for (QWidget* widget :
         std::initializer_list<QWidget*>{symbol, field_, unusedReason_, reset_, complex_, play_})
        top->addWidget(widget, widget == field_ || widget == unusedReason_ ? 1 : 0);
    auto* second = new QHBoxLayout(imaginaryRow_);
    second->setContentsMargins({});
    second->addWidget(new QLabel(tr("Im")));
    second->addWidget(imaginary_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(1);
    layout->addLayout(top);
    layout->addWidget(field_->message());
    layout->addWidget(real_);
    layout->addWidget(imaginaryRow_);
    imaginaryRow_->hide();
    complex_->setVisible(parameter != Parameter::InvH && parameter != Parameter::Rounding);

    auto* sweep = new Sweep(document, parameter, this);
    play_->setCheckable(true);
    connect(play_, &QToolButton::clicked, sweep, &Sweep::setPlaying);
    connect(sweep, &Sweep::playingChanged, play_, [this](bool playing) {
        play_->setChecked(playing);
        play_->setText(playing ? "■" : "▶");
    });
    connect(&document, &Document::startedAfresh, complex_,
            [this] { complex_->setChecked(valueOf(document_.scene(), parameter_).imag() != 0); });
    connect(complex_, &QToolButton::toggled, imaginaryRow_, &QWidget::setVisible);
    connect(reset_, &QToolButton::clicked, this,
            [this] { document_.edit(tr("restore c"), [](Scene& scene) { scene.contour.c.clear(); }); });
    connect(&document, &Document::sceneChanged, this, &ParameterControl::showScene);
    showScene();
}

QSlider* ParameterControl::makeSlider(bool imaginary) {
    auto* slider = new GestureSlider(document_);
    slider->setObjectName(field_->objectName() + (imaginary ? " imaginary slider" : " slider"));
    slider->setAccessibleName(imaginary ? tr("imaginary part of %1").arg(symbol_) : symbol_);
    slider->setRange(0, sliderSteps);
    slider->setSingleStep(2);
    slider->setPageStep(sliderSteps / 8);
    connect(slider, &QSlider::valueChanged, this,
            [this, imaginary](int value) { slideTo(static_cast<double>(value) / sliderSteps, imaginary); });
    return slider;
}

void ParameterControl::slideTo(double share, bool imaginary) {
    document_.edit(tr("change %1").arg(symbol_),
                   [&](Scene& scene) { slide(scene, parameter_, share, imaginary); });
}

void ParameterControl::showScene() {
    const Scene& scene = document_.scene();
    const QString reason = qt(whyUnused(scene, parameter_));
    const bool used = reason.isEmpty() || field_->hasFocus();
    setToolTip(used ? tr(wordingOf(parameter_).tip) : tr("%1 is %2.").arg(symbol_, reason));
    unusedReason_->setText(" " + reason);
    unusedReason_->setVisible(!used);
    field_->setVisible(used);
    reset_->setVisible(parameter_ == Parameter::C && used && !scene.contour.c.empty());
    for (QWidget* widget : std::initializer_list<QWidget*>{real_, imaginary_, complex_, play_})
        widget->setEnabled(used);

    const Complex value = valueOf(scene, parameter_);
    if (used && value.imag() != 0 && !isAutomatic(scene.contour)) // which has its pad instead
        complex_->setChecked(true);
    for (QSlider* slider : {real_, imaginary_}) {
        const QSignalBlocker blocker(slider);
        if (!slider->isSliderDown())
            slider->setValue(
                qRound(SliderScale(scene, parameter_, slider == imaginary_).shareOf(value) * sliderSteps));
    }
}

} // namespace trapeze::ui
