// The manual, as the Help menu shows it.

#include "tests/support/suite.h"
#include "tests/ui/window/analysis_driver.h"
#include "tests/ui/window/window_driver.h"
#include "ui/help/manual.h"
#include "ui/help/manual_view.h"
#include "ui/help/manual_window.h"
#include <QApplication>

#include <QDirIterator>
#include <QLineEdit>
#include <QListWidget>
#include <QScrollBar>
#include <QTextBlock>

namespace window_help_test {

using namespace depletion;

namespace {

QList<QTextCharFormat> formatsIn(const QTextBrowser& view) {
    QList<QTextCharFormat> formats;
    for (QTextBlock block = view.document()->begin(); block.isValid(); block = block.next()) {
        for (const QTextLayout::FormatRange& range : block.textFormats()) {
            formats << range.format;
        }
    }
    return formats;
}

} // namespace

class WindowHelpTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { WindowDriver::prepareApplication(); }

private slots:
    void everyPageIsListedFitsAndHasSoundLinks() {
        WindowDriver driver;
        driver.press(Qt::Key_F1);
        auto& manual = driver.find<ManualWindow>();
        QVERIFY(QTest::qWaitForWindowExposed(&manual));
        auto& contents = *manual.findChild<QListWidget*>();
        const auto& view = driver.find<ManualView>();

        QSet<QUrl> places{QUrl::fromLocalFile(manualFolder() + "/LICENSE")};
        QSet<QUrl> links;
        QSet<QString> pictures;
        for (int row = 0; row < contents.count(); ++row) {
            contents.setCurrentRow(row);
            places << view.source();
            for (const QTextCharFormat& format : formatsIn(view)) {
                for (const QString& anchor : format.anchorNames()) {
                    places << view.source().resolved(QUrl('#' + anchor));
                }
                if (!format.anchorHref().isEmpty()) {
                    links << view.source().resolved(QUrl(format.anchorHref()));
                }
                if (format.isImageFormat()) {
                    const QTextImageFormat picture = format.toImageFormat();
                    QVERIFY2(picture.width() > 0 && picture.width() < view.width(), qPrintable(picture.name()));
                    pictures << view.source().resolved(QUrl(picture.name())).toLocalFile();
                }
            }
            QVERIFY2(view.horizontalScrollBar()->maximum() == 0, qPrintable(view.source().path()));
        }
        QVERIFY(links.size() > 30);
        for (const QUrl& link : links) {
            QVERIFY2(!link.isLocalFile() || places.contains(link), qPrintable(link.toString()));
        }
        for (QDirIterator files(manualFolder() + "/docs", QDir::Files, QDirIterator::Subdirectories);
             files.hasNext();) {
            const QString file = files.next();
            QVERIFY2(places.contains(QUrl::fromLocalFile(file)) || pictures.contains(file), qPrintable(file));
        }
    }

    void aLinkLeadsToItsHeadingAndBack() {
        WindowDriver driver;
        driver.command("tutorial");
        auto& view = driver.find<ManualView>();
        QVERIFY(QTest::qWaitForWindowExposed(view.window()));
        QCOMPARE(view.source().fileName(), "tutorial.md");
        view.setSource(view.source().resolved(QUrl("files.md#when-something-goes-wrong")));
        QTRY_COMPARE(view.cursorForPosition({40, 12}).block().text(), "When something goes wrong");
        QCOMPARE(view.window()->findChild<QListWidget*>()->currentItem()->text(), "Runs and files");
        AnalysisDriver::savePicture(*view.window(), "manual");
        view.backward();
        QCOMPARE(view.source().fileName(), "tutorial.md");
        view.setSource(view.source().resolved(QUrl("../LICENSE")));
        QVERIFY(view.toPlainText().contains("GNU GENERAL PUBLIC LICENSE\n"));
    }

    void aSearchGoesThroughThePagesThatHaveIt() {
        WindowDriver driver;
        driver.command("manual");
        const auto& view = driver.find<ManualView>();
        auto* search = view.window()->findChild<QLineEdit*>();
        QTest::keyClicks(search, "Slurm");
        QSet<QString> visited;
        for (int match = 0; match < 20; ++match) {
            QTest::keyClick(search, Qt::Key_Return);
            QCOMPARE(view.textCursor().selectedText().toLower(), "slurm");
            visited << view.source().fileName();
        }
        QVERIFY(visited.contains("README.md") && visited.contains("slurm.md"));
        QVERIFY(view.window()->findChild<QListWidget*>()->item(1)->isHidden());
    }
};

const testing::Suite<WindowHelpTest, QApplication> suite;

} // namespace window_help_test

#include "window_help_test.moc"
