// The real window, under a drag and during long work.

#include "core/posing/edits.h"
#include "tests/benchmarks/benchmarks.h"
#include "tests/support/window_driver.h"
#include "ui/lessons/lesson_library.h"
#include "ui/views/answer_view.h"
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
        const ui::Dashboard& dashboard = user.window().dashboard();
        for (const QString& name :
             QStringList{user.scene().view.relief ? "relief" : "plane", dashboard.frontTab(), "error"}) {
            user.plot(name)->installEventFilter(this);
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
        if (event->type() == QEvent::Paint && user_.document().studyIsCurrent())
            painted_.insert(widget);
        return false;
    }

private:
    WindowDriver& user_;
    QWidget* table_ = user_.find<QAbstractScrollArea>("digits")->viewport();

    QSet<const QObject*> painted_;
};

struct Drags {
    double percentile95 = 0;
    double sharpening = 0; ///< the longest wait for the sharp landscape after the last move
};

double percentile(std::vector<double> seconds, std::size_t percent) {
    std::ranges::sort(seconds);
    return seconds.at(seconds.size() * percent / 100);
}

Drags dragEachSlider(const Scene& scene) {
    WindowDriver user(scene);
    Dragger dragger(user);
    std::vector<double> seconds;
    Drags drags;
    const std::vector<Slider> sliders = user.document().parsed().sliders;
    for (const Slider& slider : sliders) {
        const std::vector<double> frames = dragger.drag(asQString(slider.parameter.name), 120, 1 / 60.0);
        seconds.insert(seconds.end(), frames.begin(), frames.end());
        QElapsedTimer timer;
        timer.start();
        processUntil(
            [&] { return user.find<ui::LandscapeView>(scene.view.relief ? "relief" : "plane")->isSharp(); });
        QCoreApplication::processEvents();
        drags.sharpening = std::max(drags.sharpening, secondsOn(timer) + 1 / 60.0);
        user.settle();
    }
    drags.percentile95 = percentile(seconds, 95);
    return drags;
}

using NamedScenes = std::vector<std::pair<std::string, Scene>>;

/// Returns the longest wait for a sharp landscape. TRAPEZE_ONLY picks the scenes whose names hold it.
double measureDrags(const QString& what, int target, const NamedScenes& scenes) {
    QStringList figures;
    Drags worst;
    for (const auto& [name, scene] : scenes) {
        if (!asQString(name).contains(qEnvironmentVariable("TRAPEZE_ONLY")))
            continue;
        const Drags drags = dragEachSlider(scene);
        figures << asQString(name) + " " + QString::number(1000 * drags.percentile95, 'f', 1);
        worst = {std::max(worst.percentile95, drags.percentile95),
                 std::max(worst.sharpening, drags.sharpening)};
    }
    printRow("Slider move to repaint, 95th percentile: " + what, QString("≤ %1 ms").arg(target),
             figures.join("; ") + " ms", worst.percentile95 <= target * 1e-3);
    return worst.sharpening;
}

void measureTurning() {
    Scene scene = builtIn("Y");
    scene.view.relief = true;
    WindowDriver user(scene);
    ui::PlotView* relief = user.plot("relief");
    std::vector<double> seconds;
    QTest::mousePress(relief, Qt::LeftButton, {}, {0, 200});
    for (int move = 1; move <= 300; ++move) {
        QElapsedTimer timer;
        timer.start();
        WindowDriver::move(relief, {3.0 * move, 200 + 60 * std::sin(move / 20.0)}, Qt::LeftButton);
        relief->repaint();
        seconds.push_back(secondsOn(timer));
        QTest::qWait(8);
    }
    QTest::mouseRelease(relief, Qt::LeftButton);
    const double slow = percentile(seconds, 95);
    printRow("Turning the relief, 95th percentile", "≤ 16 ms", timeText(slow), slow <= 16e-3);
}

/// Each example that lies between two limits, as text, until its value is final.
void measurePasting() {
    std::vector<double> seconds;
    for (const Example& example : ui::builtInExamples()) {
        const Problem& problem = example.scene.problem;
        const auto* limits = std::get_if<Limits>(&problem.route);
        if (limits == nullptr || !problem.integral.empty())
            continue;
        WindowDriver user;
        QApplication::clipboard()->setText(asQString("integrate(" + problem.integrand + ", (" +
                                                     problem.variable + ", " + limits->from + ", " +
                                                     limits->to + "))"));
        const Scene before = user.scene();
        QElapsedTimer timer;
        timer.start();
        QTest::keySequence(user.window().windowHandle(), QKeySequence::Paste);
        processUntil([&] {
            return user.scene() != before && user.document().studyIsCurrent() &&
                   user.study().referenceIsFinal;
        });
        user.window().dashboard().answer().repaint();
        seconds.push_back(secondsOn(timer));
    }
    const double median = percentile(seconds, 50);
    printRow("Paste to the stated answer, median over the examples; longest", "≤ 150 ms",
             timeText(median) + "; " + timeText(std::ranges::max(seconds)), median <= 0.15);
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
    user.chooseTab("Terms");
    const double diagnosing = longestStall(
        [&] { user.document().startAfresh({}, between("besselj(0, t)/(1 + t)", "0", "inf")); }, settled);
    printRow(
        "Longest stall during Improve; 200 digits; the map; a hard reference and diagnosis", "≤ 25 ms",
        QStringList{timeText(improving), timeText(manyDigits), timeText(mapping), timeText(diagnosing)}.join(
            "; "),
        std::max({improving, manyDigits, mapping, diagnosing}) <= 25e-3);
}

} // namespace

void benchmarkDrags() {
    NamedScenes catalogued;
    for (const CatalogueEntry& entry : catalogue())
        catalogued.emplace_back(entry.id, sceneOf(entry.id));
    NamedScenes own;
    NamedScenes automatic = {{"J, automatic", builtIn("J", "auto")}};
    for (const Example& example : ui::builtInExamples())
        (example.scene.method.contour.kind == Contour::Kind::Automatic ? automatic : own)
            .emplace_back(example.title, example.scene);
    Scene pinned = typed("exp(-z t^2) cos(nu t)/(4 + t^2)", "u + i c");
    for (const char* pin : {"sinh u", "u + i tanh(u)/2", "-inf; -1; i; 1; inf"})
        pinned.method.pins.push_back(retyped({}, pin));
    automatic.emplace_back("three pins", pinned);

    const double plain = std::max({measureDrags("the catalogue", 10, catalogued),
                                   measureDrags("examples on their own contours", 16, own),
                                   measureDrags("automatic contours, and pins", 33, automatic)});
    const double special = measureDrags("special functions", 33,
                                        {{"with J₀", between("exp(-t^2) besselj(0, z t)", "0", "inf")},
                                         {"with K", between("besselk(nu, t) exp(-z t)", "1", "4")},
                                         {"with Γ", between("1/gamma(t + z)", "0", "inf")},
                                         {"with erf", between("erf(z t) exp(-t^2)", "0", "inf")}});
    printRow("Last move to the sharp landscape, longest; with a special function", "≤ 100 ms; ≤ 1 s",
             timeText(plain) + "; " + timeText(special), plain <= 0.1 && special <= 1);
}

void benchmarkWindow() {
    measureTurning();
    measurePasting();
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
