#include "ui/controls/sweep.h"

namespace trapeze::ui {

Sweep::Sweep(Document& document, std::string parameter, QObject* parent)
    : QObject(parent), document_(document), parameter_(std::move(parameter)) {
    frames_.setInterval(16);
    frames_.setTimerType(Qt::PreciseTimer);
    connect(&frames_, &QTimer::timeout, this, &Sweep::advance);
    connect(&document, &Document::gestureBegan, this, &Sweep::halt);
    connect(&document, &Document::aboutToEdit, this, [this] { setPlaying(advancing_); });
}

void Sweep::setPlaying(bool playing) {
    if (playing == frames_.isActive())
        return;
    if (!playing) {
        halt();
        document_.endGesture();
        return;
    }
    document_.beginGesture(Document::Gesture::Drag);
    startShare_ = document_.parsed().slider(parameter_)->share();
    clock_.start();
    frames_.start();
    emit playingChanged(true);
}

void Sweep::halt() {
    frames_.stop();
    emit playingChanged(false);
}

void Sweep::advance() {
    constexpr double millisecondsPerPass = 9000; // slow enough to talk over
    const double travelled =
        std::fmod(startShare_ + static_cast<double>(clock_.elapsed()) / millisecondsPerPass, 2);
    advancing_ = true;
    document_.edit(tr("sweep"), [&](Scene& scene) {
        if (const Slider* slider = document_.parsed().slider(parameter_))
            setParameter(scene, slider->parameter, slider->textAt(1 - std::abs(1 - travelled)));
    });
    advancing_ = false;
}

} // namespace trapeze::ui
