#include "core/precise/wording.h"
#include "tests/support/checks.h"
#include "tests/support/program.h"

#include <QStringEncoder>
#include <QTemporaryDir>

using namespace trapeze;
using namespace trapeze::test;

namespace {

Outcome evalTable(const QByteArray& table) {
    return runProgram({"eval", "--input", "-"}, table);
}

} // namespace

class EvalTest : public QObject {
    Q_OBJECT

private slots:
    void givesOneValueInEachFormat() {
        const QJsonObject json =
            runProgram({"eval", "k", "--nu", "0", "--z", "1000", "--format", "json"}).json();
        VERIFY_AT_MOST(
            relativeError(fromDecimals(json["re"].toString()), fromDecimals("2.011517316242996996745e-436")),
            1e-14);
        QCOMPARE(json["im"].toString(), "0");
        QCOMPARE(json["status"].toString(), "ok");
        QVERIFY(json["points"].toInt() > 10 && json["error_estimate"].toDouble() < 1e-13);
        VERIFY_CONTAINS(runProgram({"eval", "zeta", "--z", "-1"}).out, "-8.33333333333333");
        QCOMPARE(runProgram({"eval", "gamma", "--z", "-2", "--format", "csv"}).out,
                 "function,nu,z,re,im,error_estimate,points,status\ngamma,,-2,,,,0,pole\n");
        QCOMPARE(runProgram({"eval", "erf", "--z", "1"}).status, 2);
        QCOMPARE(runProgram({"eval", "K"}).status, 2);
    }

    void aTableSpellsItsNumbersAsJsonDoes() {
        for (const char* z : {"1", "0.001", "30", "500", "1000", "-3+2i", "1e-90"}) {
            const auto in = [z](const char* format) {
                return runProgram({"eval", "K", "--nu", "2", "--z", z, "--format", format});
            };
            const QStringList row = in("csv").out.section('\n', 1, 1).split(',');
            const QJsonObject json = in("json").json();
            QCOMPARE(row.at(3), json["re"].toString());
            QCOMPARE(row.at(4), json["im"].toString());
            QCOMPARE(row.at(5).toStdString(), formulaText(json["error_estimate"].toDouble(), 2));
        }
    }

    void readsTablesAsPeopleSaveThem() {
        const Outcome clean = evalTable("function,nu,z\nK,0.5,1+2i\ngamma,,-1.5\n");
        QCOMPARE(clean.status, 0);
        QCOMPARE(clean.out.count(",ok\n"), 2);
        const QString german =
            "Meine Punkte\r\n\r\nZ;Notiz;NU;Function\r\n(1+2j);\"a;\r\nb\";0,5;k\r\n;;;\r\n−1,5;;;Gamma\r\n";
        for (const QByteArray& table :
             {german.toUtf8(),
              QByteArray(QStringEncoder(QStringConverter::Utf16LE, QStringConverter::Flag::WriteBom)(german)),
              QByteArray(
                  "\xEF\xBB\xBF\"function\", \"nu\", \"z\"\r\"K\", \"0,5\", \"1 + 2 I\"\rgamma, 0, -1.5"),
              QByteArray("function\tnu\tz\t\nK\t1/2\t1+2j\t\n\n# a remark\ngamma\t\t-15e-1\n")})
            QCOMPARE(evalTable(table).out, clean.out);
    }

    void aBadRowIsNamedAndTheOthersAreComputed() {
        const Outcome outcome =
            evalTable("function,nu,z\nK,0,1\nK,0,\"1,234\"\nJ,0,5,2\n=cmd(),1,1\nK,,1\nK,0,1\n");
        QCOMPARE(outcome.status, 2);
        QCOMPARE(outcome.out.count(",ok\n"), 2);
        QCOMPARE(outcome.out.count(",error\n"), 4);
        VERIFY_CONTAINS(outcome.out, "\"'=cmd()\"");
        for (const char* complaint :
             {"line 3, column z: in “1,234” the comma", "line 4: the row has more cells",
              "line 5, column function", "line 6, column nu"})
            VERIFY_CONTAINS(outcome.err, complaint);
        VERIFY_CONTAINS(evalTable("K,0,1\n").err, "header");
        VERIFY_CONTAINS(evalTable("function,z\ngamma,(1.5)\n").err, "negative number");
        VERIFY_CONTAINS(evalTable("function,nu,z\nK,\"0,1\nK,0,1\n").err,
                        "line 2 has a quote that is never closed");
    }

    void aRowThatStartsWithAHashIsNotDroppedInSilence() {
        const Outcome numbered =
            evalTable("id,function,nu,z\n#1,K,0,1\n#N/A,K,0,1\n# 3,K,0,1\n# a remark\n#####\n");
        QCOMPARE(numbered.out.count(",ok\n"), 3);
        QCOMPARE(numbered.err, "");
        const Outcome marked = evalTable("function,nu,z\n#N/A,0,1\n#REF!,,\n#2,0,1\n");
        QCOMPARE(marked.status, 2);
        QCOMPARE(marked.out.count(",error\n"), 3);
        VERIFY_CONTAINS(marked.err, "line 2, column function: “#N/A”");
        VERIFY_CONTAINS(evalTable("function,nu,z\nK,0,#N/A\n").err,
                        "“#N/A” stands where a number is missing");
        const Outcome switchedOff = evalTable("function,nu,z\n#K,0,1\nK,0,2\n");
        QCOMPARE(switchedOff.status, 0);
        QCOMPARE(switchedOff.out.count('\n'), 2);
        VERIFY_CONTAINS(switchedOff.err, "line 2 is skipped as a remark");
    }

    void aDateIsNotWorkedOut() {
        for (const QByteArray date :
             {"2024-01-05", "5/1/24", "05.01.2024", "2024-01", "01/02", "'2024-1-5", "2024-01-05 10:30"}) {
            const Outcome outcome = evalTable("function,nu,z\nK,0," + date + "\n");
            QCOMPARE(outcome.status, 2);
            VERIFY_CONTAINS(outcome.err, "looks like a date");
        }
        QCOMPARE(evalTable("function,nu,z\nK,1/2,1-2i\nK,1/2024,1e-05\nK,0,pi-1\n").status, 0);
    }

    void showsProgressOnATerminal() {
        if (!hasShell() || run("script", {"--quiet", "--command", "true", "/dev/null"}).status != 0)
            QSKIP("no terminal can be opened here, as in a chroot");
        const QTemporaryDir folder;
        writeFile(folder.filePath("points.csv"), "function,nu,z\n" + QByteArray("K,0,1\n").repeated(5000));
        const QString command =
            QString("'%1' eval --input '%2' > /dev/null").arg(TRAPEZE_PROGRAM, folder.filePath("points.csv"));
        VERIFY_CONTAINS(run("script", {"--quiet", "--command", command, "/dev/null"}).out,
                        "5000 rows, 100 %");
        QCOMPARE(run("sh", {"-c", command}).err, "");
    }

    void keepsTheOrderOfALongTable() {
        QByteArray table = "function,nu,z\n";
        for (int row = 1; row <= 9000; ++row)
            table += "K,0.5," + QByteArray::number(row) + "\n";
        const QStringList lines = evalTable(table).out.split('\n', Qt::SkipEmptyParts);
        QCOMPARE(lines.size(), 9001);
        for (int row = 1; row <= 9000; ++row)
            VERIFY_AT_MOST(relativeError(fromDecimals(lines[row].section(',', 3, 3)),
                                         Wide::exp(-row) * std::sqrt(pi / 2 / row)),
                           1e-14);
    }
};

QTEST_GUILESS_MAIN(EvalTest)
#include "eval_test.moc"
