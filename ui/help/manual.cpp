#include "ui/help/manual.h"

#include <QCoreApplication>
#include <QDir>
#include <QRegularExpression>

namespace depletion {
namespace {

void addPage(std::vector<ManualPage>& pages, const QString& path) {
    if (QFile file(path); file.open(QIODevice::ReadOnly | QIODevice::Text)) {
        const QString text = QString::fromUtf8(file.readAll());
        pages.push_back({path, text.section('\n', 0, 0).remove('#').trimmed(), text});
    }
}

} // namespace

QString manualFolder() {
    return QDir::cleanPath(QCoreApplication::applicationDirPath() + "/" WAY_TO_MANUAL);
}

std::vector<ManualPage> readManual(const QString& folder) {
    std::vector<ManualPage> pages;
    addPage(pages, folder + "/README.md");
    const QString table = pages.empty() ? QString() : pages.front().text.section("\n## Manual\n", 1);
    for (const QRegularExpressionMatch& link : QRegularExpression(R"(\]\(([^)#:]+\.md)\))").globalMatch(table)) {
        addPage(pages, folder + '/' + link.captured(1));
    }
    return pages;
}

QString anchorOf(const QString& heading) {
    static const QRegularExpression dropped(R"([^\p{L}\p{Nd}_ -])");
    return heading.toLower().remove(dropped).replace(' ', '-');
}

} // namespace depletion
