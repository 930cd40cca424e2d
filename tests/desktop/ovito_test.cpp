// OVITO opens our exports and saves what it has read. Its free edition has no scripts, so that takes its window.

#include "tests/desktop/user.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QGuiApplication>
#include <QJsonArray>
#include <QJsonDocument>
#include <QSettings>

namespace ovito_test {

using namespace depletion::testing;

namespace {

QJsonObject firstFrameOf(const QString& gsd) {
    return QJsonDocument::fromJson(outputOf("/usr/bin/python3", {GSD_PEER, "read", gsd}).toUtf8())[0].toObject();
}

} // namespace

class OvitoTest : public QObject {
    Q_OBJECT

    WindowManager manager_;

private slots:
    void itFindsOurSpheresInTheirBox_data() {
        QTest::addColumn<QString>("name");
        QTest::newRow("extxyz") << "box.xyz";
        QTest::newRow("extxyz --origin corner") << "box.xyz";
        QTest::newRow("gsd") << "box.gsd";
    }

    void itFindsOurSpheresInTheirBox() {
        QFETCH(const QString, name);
        if (!QFile::exists(OVITO)) {
            QSKIP("OVITO is not installed. \"packaging/test.sh --slow\" does that, if micromamba is there.");
        }
        User user;
        const QString command = "export \"" FIXTURES "/format-1/umbrella\" --frames 3 --to %1 --format %2";
        QCOMPARE(user.run(command.arg(name, QTest::currentDataTag()), DEPLETION_CLI), 0);
        QCOMPARE(user.run(command.arg("ours.gsd", "gsd"), DEPLETION_CLI), 0);
        {
            QSettings settings(user.path("config/Ovito/Ovito.conf"), QSettings::IniFormat);
            settings.setValue("updates/check_for_updates", false);
            settings.setValue("file/export/last_export_filter", "GSD/HOOMD (*.gsd)");
        }
        user.start(OVITO, {name});
        user.await("Ovito");
        user.pressUntil("ctrl+e", "Export Data");
        user.enter(user.path("seen.gsd"));
        user.await("Data Export Settings");
        user.press("Return");
        QJsonObject seen;
        AWAIT(!(seen = firstFrameOf(user.path("seen.gsd"))).isEmpty());

        const QJsonObject ours = firstFrameOf(user.path("ours.gsd"));
        QVERIFY(seen["inside"].toBool() && ours["types"].toArray().size() > 50);
        QCOMPARE(seen["types"], ours["types"]);
        for (const char* key : {"sides", "diameters", "places"}) {
            const QJsonArray theirs = seen[key].toArray();
            const QJsonArray wanted = ours[key].toArray();
            QCOMPARE(theirs.size(), wanted.size());
            for (qsizetype i = 0; i < wanted.size(); ++i) {
                QVERIFY2(std::abs(theirs[i].toDouble() - wanted[i].toDouble()) < 1e-6, key);
            }
        }
    }
};

const Suite<OvitoTest, QGuiApplication> suite;

} // namespace ovito_test

#include "ovito_test.moc"
