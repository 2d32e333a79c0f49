#include "tests/support/checks.h"
#include "tests/support/program.h"

#include "core/limits.h"

#include <QDir>
#include <QJsonArray>
#include <QTemporaryDir>

using namespace trapeze;
using namespace trapeze::test;

namespace {

/// Runs the program after a shell command such as `ulimit`.
Outcome runAfter(const QString& command, const QStringList& arguments) {
    return run("sh", QStringList{"-c", command + " && exec " + R"("$0" "$@")", TRAPEZE_PROGRAM} + arguments);
}

/// With at most 1 GB and 20 s of processor time, so that a runaway is killed. Sanitizers need far more.
Outcome runCapped(const QStringList& arguments) {
    return qEnvironmentVariableIsSet("TRAPEZE_SANITIZED") || !hasShell()
               ? runProgram(arguments)
               : runAfter("ulimit -d 1000000 && ulimit -t 20", arguments);
}

QString sceneWith(const QString& fields) {
    return QString(R"({"format": "trapeze-scene", "version": 1, %1})").arg(fields);
}

} // namespace

class RobustnessTest : public QObject {
    Q_OBJECT

private slots:
    void refusesWhatIsPastALimit_data() {
        QTest::addColumn<QStringList>("arguments");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* name, const QStringList& arguments, const char* message) {
            QTest::newRow(name) << arguments << message;
        };
        QString vertices = "0";
        for (std::size_t vertex = 1; vertex < limits::vertices; ++vertex)
            vertices += QString(";%1").arg(vertex);
        row("length", {"report", "--integrand", QString("t+").repeated(50'000) + "1"}, "8000");
        row("depth",
            {"report", "--integrand", QString("(").repeated(3000) + "t" + QString(")").repeated(3000)},
            "100");
        row("powers", {"report", "--integrand", QString("t^").repeated(3000) + "t"}, "100");
        row("signs", {"report", "--integrand", QString("exp -").repeated(1500) + "t"}, "100");
        row("operations", {"report", "--integrand", QString(7000, 't')}, "the limit is 5000");
        row("operations on a path", {"report", "--integrand", QString(200, 't'), "--path", vertices},
            "over all legs");
        row("vertices", {"report", "--path", vertices + ";-1"}, "64 vertices");
        row("digits", {"report", "--digits", "1000000000"}, "200");
        row("rows", {"report", "--inv-h", QString("1,").repeated(5000) + "1"}, "200");
        if (hasShell()) {
            row("file", {"report", "/dev/zero"}, "1 MiB");
            row("table", {"eval", "--input", "/dev/zero"}, "header");
        }
        row("image", {"render", "--out", "never.png", "--size", "100000x100000"}, "8192");
        row("frames", {"render", "--out", "never.png", "--sweep", "z=1:2:1000000"}, "2000");
    }

    void refusesWhatIsPastALimit() {
        QFETCH(QStringList, arguments);
        QFETCH(QString, message);
        const Outcome outcome = runCapped(arguments);
        QCOMPARE(outcome.status, 2);
        VERIFY_CONTAINS(outcome.err, message);
    }

    void explainsWhatCannotBeSummed_data() {
        QTest::addColumn<QString>("flags");
        QTest::addColumn<QString>("sentence");
        const auto row = [](const char* flags, const char* sentence) {
            QTest::newRow(flags) << flags << sentence;
        };
        row("--integrand 1/t", "infinite at t = 0 on the contour");
        row("--integrand exp(-t^2)/(t-0.3)", "infinite at t = 0.3 on the contour");
        row("--integral K --z 0", "Re z > 0");
        row("--integral K --nu 1e300", "10¹⁵");
        row("--integral K --contour 1", "stays at one point");
        row("--integral K --contour u-u", "stays at one point");
        row("--integrand cos(t)", "do not die away");
        row("--integrand exp(t^2)", "diverges");
        row("--integrand exp(-t^2) --inv-h 1e9", "which is the limit");
        row("--integrand exp(1e14)^60000 --range 0,1", "10¹⁵");
        row("--integrand exp(-1e14)^60000 --range 0,1", "10¹⁵");
    }

    void explainsWhatCannotBeSummed() {
        QFETCH(QString, flags);
        QFETCH(QString, sentence);
        const Outcome outcome = runCapped(QStringList{"report"} + flags.split(' '));
        QCOMPARE(outcome.status, 0);
        VERIFY_CONTAINS(outcome.out, sentence);
    }

    void sumsOverTheShortestRanges() {
        const QJsonObject json =
            runCapped({"report", "--integrand", "1", "--range", "0,1e-307", "--format", "json"}).json();
        VERIFY_AT_MOST(relativeError(fromDecimals(json["rows"][0]["re"].toString()), 1e-307), 1e-15);
    }

    void manyDigitsSurviveAnExponentBeyondArbsIntegers() {
        QCOMPARE(
            runCapped({"report", "--integrand", "exp(-t^2) exp(1e19 (1e17 + 1 - 1e17))", "--digits", "40"})
                .status,
            0);
    }

    void aFullDiskLeavesTheOldFile() {
        if (!hasShell())
            QSKIP("needs a POSIX shell");
        const QTemporaryDir folder;
        const QString path = folder.filePath("figure.png");
        writeFile(path, "old");
        // Past this size a write fails, as it does on a full disk.
        const Outcome outcome = runAfter("trap '' XFSZ && ulimit -f 8", {"render", "--out", path});
        QCOMPARE(outcome.status, 1);
        VERIFY_CONTAINS(outcome.err, "cannot write " + path + ": File too large");
        QCOMPARE(readFile(path), "old");
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden), QStringList{"figure.png"});
    }

    void aFailedSaveNamesItsCause() {
        const QTemporaryDir folder;
        const auto complaint = [](const QString& path) {
            return runProgram({"integrate", "x dx from 0 to 1", "--out", path}).err;
        };
        VERIFY_CONTAINS(complaint(folder.filePath("missing/a.json")), "there is no folder");
        VERIFY_CONTAINS(complaint(folder.path()), "it is a folder");
        if (!hasShell())
            return;
        // The limit falls within a small file, whose write is then cut short without an error.
        const QString path = folder.filePath("a.json");
        const QByteArray old =
            QByteArray(R"({"format": "trapeze-scene", "version": 1, "integral": "K", "comment": "X"})")
                .replace('X', QByteArray(2000, 'x'));
        writeFile(path, old);
        VERIFY_CONTAINS(runAfter("trap '' XFSZ && ulimit -f 1", {"integrate", path, "--out", path}).err,
                        "File too large");
        QCOMPARE(readFile(path), old);
    }

    void addsToAnOpenStreamInsteadOfReplacingItsFile() {
        if (!hasShell())
            QSKIP("needs a POSIX shell");
        const QTemporaryDir folder;
        const QString log = folder.filePath("log");
        QVERIFY(QFile::link("/dev/stdout", folder.filePath("link.json")));
        for (const QString& out :
             QStringList{"/dev/stdout", "/dev/stderr", "/dev/fd/3", folder.filePath("link.json")}) {
            writeFile(log, "earlier\n");
            const QString redirection = QString("exec >> '%1' 2>&1 3>&1").arg(log);
            QCOMPARE(runAfter(redirection, {"integrate", "x dx from 0 to 1", "--out", out}).status, 0);
            const QString text = readFile(log);
            QVERIFY2(text.startsWith("earlier\n{\n  \"format\""), qPrintable(text));
            VERIFY_CONTAINS(text, "}\n∫");
        }
    }

    void writesIntoAPipeInsteadOfReplacingIt() {
        if (!hasShell())
            QSKIP("needs a POSIX shell");
        const QTemporaryDir folder;
        const QString pipe = folder.filePath("figure.svg");
        const Outcome outcome = runAfter(QString("mkfifo '%1' && { timeout 60 cat '%1' & }").arg(pipe),
                                         {"render", "--out", pipe});
        QCOMPARE(outcome.status, 0);
        QVERIFY(!QFileInfo(pipe).isFile());
        VERIFY_CONTAINS(outcome.out, "relative error</text>");
        QVERIFY(outcome.out.trimmed().endsWith("</svg>"));
    }

    void controlCharactersNeverLeaveAFile() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("scene.json");
        for (const char* fields : {R"("integrand": "lambda \u001bc: t")", R"("integrand": "t\f+ 1")",
                                   R"("integral": "K", "pins": [{"formula": "u", "c": "\u001bc"}])",
                                   R"("integral": "K", "\u001bc": 1)"}) {
            writeFile(path, sceneWith(fields).toUtf8());
            const Outcome outcome = runProgram({"report", path});
            QCOMPARE(outcome.status, 2);
            QVERIFY2(!outcome.err.contains('\x1B') && !outcome.err.contains('\f'), fields);
        }
    }

    void resultsAreTheSameInAGermanLocale() {
        if (!hasShell())
            QSKIP("needs a POSIX shell");
        const QTemporaryDir folder;
        QCOMPARE(run("localedef", {"-i", "de_DE", "-f", "UTF-8", folder.filePath("de_DE.UTF-8")}).status, 0);
        const QString german =
            QString("export LOCPATH='%1' LC_ALL=de_DE.UTF-8 LANG=de_DE.UTF-8").arg(folder.path());
        QCOMPARE(run("sh", {"-c", german + " && locale decimal_point"}).out, ",\n");

        const QStringList scene = {"--integral", "J", "--nu", "1.5", "--z", "1234.5", "--contour", "auto"};
        for (const QStringList& arguments :
             {QStringList{"report", "--format", "json", "--digits", "20"} + scene,
              QStringList{"report"} + scene, QStringList{"eval", "K", "--nu", "0.5", "--z", "1500.25"}}) {
            const QString usual = runProgram(arguments).out;
            QVERIFY(usual.contains(QRegularExpression(R"(\d\.\d{5})")));
            QCOMPARE(runAfter(german, arguments).out, usual);
        }
        // Only this command starts Qt, which adopts the locale.
        const QStringList render = QStringList{"render", "--out", folder.filePath("figure.svg")} + scene;
        QCOMPARE(runProgram(render).status, 0);
        const QByteArray plain = readFile(render[2]);
        QCOMPARE(runAfter(german, render).status, 0);
        QVERIFY(readFile(render[2]) == plain);
    }
};

QTEST_GUILESS_MAIN(RobustnessTest)
#include "robustness_test.moc"
