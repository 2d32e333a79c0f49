// The built program, watched from outside.

#include "tests/support/program.h"
#include "core/number/wide.h"
#include "tests/benchmarks/benchmarks.h"
#include "tests/support/random.h"

#include <QElapsedTimer>
#include <QGuiApplication>
#include <QPixmap>
#include <QProcess>
#include <QScreen>
#include <QTemporaryDir>
#include <QThread>

#include <benchmark/benchmark.h>
#include <trapeze/special.h>
#include <unistd.h>

namespace trapeze::test {
namespace {

double processorSeconds(const QProcess& process) {
    const QList<QByteArray> fields = readFile(QString("/proc/%1/stat").arg(process.processId())).split(' ');
    return (fields.value(13).toDouble() + fields.value(14).toDouble()) /
           static_cast<double>(sysconf(_SC_CLK_TCK));
}

void launch(QProcess& process, const QTemporaryDir& settings) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("XDG_CONFIG_HOME", settings.path());
    process.setProcessEnvironment(environment);
    process.start(TRAPEZE_PROGRAM, {});
}

/// Until the screen shows what it will go on showing: the sharp landscape, the digits and the diagnosis.
double secondsToFullPicture() {
    const QTemporaryDir settings;
    QProcess process;
    QElapsedTimer timer;
    timer.start();
    launch(process, settings);
    QImage shown;
    qint64 lastChange = 0;
    while (timer.elapsed() < lastChange + 1000) {
        QThread::msleep(10);
        if (QImage now = QGuiApplication::primaryScreen()->grabWindow(0).toImage(); now != shown) {
            shown = std::move(now);
            lastChange = timer.elapsed();
        }
    }
    process.kill();
    process.waitForFinished();
    return static_cast<double>(lastChange) / 1000;
}

void measureLaunch() {
    std::array<double, 7> seconds{};
    std::generate(seconds.begin(), seconds.end(), secondsToFullPicture);
    std::sort(seconds.begin(), seconds.end());
    printRow("Launch to the finished picture, median", "≤ 250 ms", timeText(seconds[3]), seconds[3] <= 0.25);

    const QTemporaryDir settings;
    QProcess process;
    launch(process, settings);
    QThread::sleep(2);
    const double before = processorSeconds(process);
    QThread::sleep(5);
    const double used = processorSeconds(process) - before;
    const double peak = megabytesOf(process.processId(), "VmHWM");
    printRow("Memory after launch; processor time in 5 idle seconds", "≤ 150 MB; none",
             QString("%1 MB; %2 ms").arg(peak, 0, 'f', 0).arg(1000 * used), peak <= 150 && used == 0);
    process.kill();
    process.waitForFinished();
}

struct TableRun {
    double seconds = 0;
    double cores = 0;
    double megabytes = 0;
    double beyondValue = 0; ///< seconds for a row, more than evaluate() takes
};

TableRun evaluateRows(int rows, bool oneCore = false) {
    const QTemporaryDir folder;
    Random random(3);
    QByteArray table = "function,nu,z\n";
    const auto anyComplex = [&](double size) {
        const auto rounded = [](double x) { return std::rint(x * 1e5) / 1e5; };
        const double re = rounded(random.uniform(-size, size));
        return Complex(re, rounded(random.uniform(0, size)));
    };
    const auto textOf = [](Complex x) {
        return QByteArray::number(x.real(), 'g', 8) + "+" + QByteArray::number(x.imag(), 'g', 8) + "i";
    };
    std::vector<std::pair<Complex, Complex>> points(static_cast<std::size_t>(rows));
    for (std::size_t row = 0; auto& [nu, z] : points) {
        nu = anyComplex(10);
        z = anyComplex(50);
        table += QByteArray(1, "KIJY"[row++ % 4]) + "," + textOf(nu) + "," + textOf(z) + "\n";
    }
    writeFile(folder.filePath("points.csv"), table);

    QElapsedTimer values;
    values.start();
    for (std::size_t row = 0; const auto& [nu, z] : points)
        benchmark::DoNotOptimize(evaluate(static_cast<Function>(row++ % 4), nu, z));
    const double valueSeconds = static_cast<double>(values.nsecsElapsed()) * 1e-9;

    QProcess process;
    process.setStandardOutputFile(folder.filePath("values.csv"));
    QElapsedTimer timer;
    timer.start();
    if (oneCore)
        process.start("taskset",
                      {"-c", "0", TRAPEZE_PROGRAM, "eval", "--input", folder.filePath("points.csv")});
    else
        process.start(TRAPEZE_PROGRAM, {"eval", "--input", folder.filePath("points.csv")});
    TableRun run;
    while (!process.waitForFinished(20)) {
        run.cores = processorSeconds(process) * 1000 / static_cast<double>(timer.elapsed());
        run.megabytes = std::max(run.megabytes, megabytesOf(process.processId(), "VmHWM"));
    }
    run.seconds = static_cast<double>(timer.elapsed()) / 1000;
    run.beyondValue = (run.seconds - valueSeconds) / rows;
    if (readFile(folder.filePath("values.csv")).count(",ok\n") != rows)
        qFatal("eval did not answer every row");
    return run;
}

} // namespace

void benchmarkProgram() {
    measureLaunch();
    const TableRun single = evaluateRows(1'000'000, true);
    printRow("`eval --input` on one core: time for a row beyond its value", "≤ 1 µs",
             timeText(single.beyondValue) + " of " + timeText(single.seconds / 1e6),
             single.beyondValue <= 1e-6);
    const TableRun usual = evaluateRows(1'000'000);
    const TableRun longer = evaluateRows(4'000'000);
    printRow("`eval --input` on a million complex rows", "Constant memory, all cores",
             QString("%1 on %2 cores; %3 MB, and %4 MB for four million")
                 .arg(timeText(usual.seconds))
                 .arg(usual.cores, 0, 'f', 1)
                 .arg(usual.megabytes, 0, 'f', 0)
                 .arg(longer.megabytes, 0, 'f', 0),
             longer.megabytes < 1.05 * usual.megabytes && usual.cores > 0.85 * QThread::idealThreadCount());
}

} // namespace trapeze::test
