// The inputs that start the fuzzer off, and those on which it has found a fault: inputs/READER/good-* must be read, and
// inputs/READER/bad-* refused with a message.

#include "engine/base/files.h"
#include "tests/fuzz/readers.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QTest>

namespace findings_test {

using namespace depletion;
using namespace depletion::testing;

class FindingsTest : public QObject {
    Q_OBJECT

private slots:
    void eachIsReadOrRefused_data() {
        QTest::addColumn<int>("reader");
        QTest::addColumn<QString>("path");
        for (int reader = 0; reader < std::ssize(readers()); ++reader) {
            const QString name = QString::fromStdString(std::string(readers()[reader].name));
            for (const QFileInfo& file : QDir(INPUTS_FOLDER "/" + name).entryInfoList(QDir::Files)) {
                QTest::newRow(qPrintable(name + '/' + file.fileName())) << reader << file.filePath();
            }
        }
    }

    void eachIsReadOrRefused() {
        QFETCH(int, reader);
        QFETCH(QString, path);
        const std::string bytes = readFile(path.toStdString(), 1'000'000);
        const std::string refusal = refusalOf([&] { readers()[reader].read(bytes); });
        QVERIFY2(refusal.empty() == QFileInfo(path).fileName().startsWith("good-"), refusal.c_str());
    }
};

const Suite<FindingsTest> suite;

} // namespace findings_test

#include "findings_test.moc"
