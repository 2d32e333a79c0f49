// The real window, under a drag and during long work.

#include "core/scene/edits.h"
#include "tests/benchmarks/benchmarks.h"
#include "tests/support/window_driver.h"
#include "ui/views/landscape_view.h"

namespace trapeze::test {
namespace {

double secondsOn(const QElapsedTimer& timer) {
    return static_cast<double>(timer.nsecsElapsed()) * 1e-9;
}

/// Unlike QTest's waiting, this does not sleep through events.
void processUntil(const std::function<bool()>& done) {
    QTimer alarm;
    alarm.start(20);
    while (!done())
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
}

/// Drags sliders, and times each move until the three plots and the table have painted its result.
class Dragger : public QObject {
public:
    explicit Dragger(WindowDriver& user) : user_(user) {
        for (const char* name : {"plane", "terms", "error"}) {
            ui::PlotView* plot = user.plot(name);
            plot->installEventFilter(this);
            connect(plot, &QCustomPlot::afterReplot, this, [this, plot] { noteIfCurrent(replotted_, plot); });
        }
        table_->installEventFilter(this);
    }

    /// From end to end and back, with one move in each `pace`. Nothing for a slider that is not in use.
    std::vector<double> drag(const QString& parameter, int moves, double pace) {
        auto* slider = user_.window().findChild<QSlider*>(parameter + " slider");
        std::vector<double> seconds;
        if (slider == nullptr || !slider->isVisible())
            return seconds;
        const auto at = [slider](int move) {
            const double share = std::abs(move % 120 - 60) / 60.0;
            return QPointF(8 + share * (slider->width() - 16), slider->height() / 2.0);
        };
        const int first = 60 + qRound(60.0 * slider->value() / slider->maximum());
        QTest::mousePress(slider, Qt::LeftButton, {}, at(first).toPoint());
        for (int move = first + 1; move <= first + moves; ++move) {
            const Scene before = user_.scene();
            replotted_.clear();
            painted_.clear();
            QElapsedTimer timer;
            timer.start();
            WindowDriver::move(slider, at(move), Qt::LeftButton);
            if (user_.scene() == before)
                continue;
            processUntil([this] { return painted_.size() == 4; });
            seconds.push_back(secondsOn(timer));
            QTest::qWait(std::max(0, qRound(1000 * (pace - seconds.back()))));
        }
        QTest::mouseRelease(slider, Qt::LeftButton, {}, at(first + moves).toPoint());
        return seconds;
    }

protected:
    bool eventFilter(QObject* widget, QEvent* event) override {
        if (event->type() == QEvent::Paint && (widget == table_ || replotted_.contains(widget)))
            noteIfCurrent(painted_, widget);
        return false;
    }

private:
    void noteIfCurrent(QSet<const QObject*>& widgets, const QObject* widget) {
        if (user_.study().scene.typed == user_.scene())
            widgets.insert(widget);
    }

    WindowDriver& user_;
    QWidget* table_ = user_.find<QAbstractScrollArea>("digits")->viewport();
    QSet<const QObject*> replotted_;
    QSet<const QObject*> painted_;
};

struct Drags {
    double percentile95 = 0;
    double sharpening = 0; ///< the longest wait for the sharp landscape after the last move
};

Drags dragEachSlider(const Scene& scene) {
    WindowDriver user(scene);
    Dragger dragger(user);
    std::vector<double> seconds;
    Drags drags;
    for (const char* parameter : {"nu", "z", "c", "inv-h"}) {
        const std::vector<double> frames = dragger.drag(parameter, 120, 1 / 60.0);
        seconds.insert(seconds.end(), frames.begin(), frames.end());
        QElapsedTimer timer;
        timer.start();
        processUntil([&] { return user.find<ui::LandscapeView>("plane")->isSharp(); });
        QCoreApplication::processEvents();
        drags.sharpening = std::max(drags.sharpening, secondsOn(timer) + 1 / 60.0);
        user.settle();
    }
    std::sort(seconds.begin(), seconds.end());
    drags.percentile95 = seconds.at(seconds.size() * 95 / 100);
    return drags;
}

void measureDrags() {
    QStringList figures;
    Drags worst;
    for (const CatalogueEntry& entry : catalogue()) {
        const Drags drags = dragEachSlider(sceneOf(entry.id));
        figures << asQString(entry.id) + " " + QString::number(1000 * drags.percentile95, 'f', 1);
        worst = {std::max(worst.percentile95, drags.percentile95),
                 std::max(worst.sharpening, drags.sharpening)};
    }
    printRow("Slider move to three plots and the table, 95th percentile", "≤ 16 ms",
             figures.join(", ") + " ms", worst.percentile95 <= 16e-3);

    const double automatic = dragEachSlider(builtIn("J", "auto")).percentile95;
    printRow("The same for J on the automatic contour", "≤ 16 ms", timeText(automatic), automatic <= 16e-3);

    Scene scene = typed("exp(-z t^2) cos(nu t)/(4 + t^2)", "u + i c");
    for (const char* pin : {"sinh u", "u + i tanh(u)/2", "-inf; -1; i; 1; inf"})
        scene.method.pins.push_back(retyped({}, pin));
    const double pinned = dragEachSlider(scene).percentile95;
    printRow("The same for a typed integrand with three pins", "≤ 33 ms", timeText(pinned), pinned <= 33e-3);
    printRow("Last move to the sharp landscape, longest", "≤ 100 ms", timeText(worst.sharpening),
             worst.sharpening <= 0.1);
}

double longestStall(const std::function<void()>& start, const std::function<bool()>& done) {
    double longest = 0;
    QElapsedTimer sinceBeat;
    QTimer heart;
    heart.setTimerType(Qt::PreciseTimer);
    QObject::connect(&heart, &QTimer::timeout, [&] {
        longest = std::max(longest, secondsOn(sinceBeat));
        sinceBeat.start();
    });
    sinceBeat.start();
    heart.start(1);
    start();
    processUntil(done);
    QTest::qWait(200); // the result has yet to be painted
    return longest;
}

void measureStalls() {
    WindowDriver user(builtIn("H1"));
    const auto settled = [&] { return user.document().isSettled(); };
    const double improving =
        longestStall([&] { user.click("improve"); },
                     [&] { return user.find<QProgressBar>("improve progress")->isHidden() && settled(); });
    const double manyDigits = longestStall(
        [&] { user.document().edit({}, [](Scene& scene) { scene.method.digits = 200; }); }, settled);
    user.document().undoStack().undo();
    user.settle();
    const QDeadlineTimer mapped(4000);
    const double mapping = longestStall([&] { user.chooseTab("Map"); }, [&] { return mapped.hasExpired(); });
    printRow("Longest stall during Improve; 200 digits; the map", "≤ 50 ms",
             QStringList{timeText(improving), timeText(manyDigits), timeText(mapping)}.join("; "),
             std::max({improving, manyDigits, mapping}) <= 50e-3);
}

} // namespace

void benchmarkWindow() {
    measureDrags();
    measureStalls();
}

void benchmarkMemory() {
    WindowDriver user;
    Dragger dragger(user);
    const auto megabytesAfter = [&](int moves) {
        for (int drag = 0; drag < moves / 100; ++drag)
            dragger.drag(drag % 2 == 0 ? "z" : "nu", 100, 0);
        user.settle();
        return megabytesOf(QCoreApplication::applicationPid(), "VmRSS");
    };
    const double early = megabytesAfter(1000);
    const double late = megabytesAfter(9000);
    printRow("Memory after 1,000 slider moves; after 10,000", "≤ 150 MB, and flat",
             QString("%1 MB; %2 MB").arg(early, 0, 'f', 1).arg(late, 0, 'f', 1),
             late <= std::min(150.0, 1.03 * early));
}

} // namespace trapeze::test
