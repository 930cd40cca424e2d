#include "ui/session/run_shelf.h"

#include "engine/store/results_file.h"

#include <QDir>
#include <QSettings>

namespace depletion {
namespace {

std::vector<RunShelf::Entry> readShelf(const QStringList& named) {
    pruneKeptRuns();
    std::vector<std::filesystem::path> folders = keptFolders();
    std::ranges::transform(named, std::back_inserter(folders), &QString::toStdString);
    std::vector<RunShelf::Entry> entries;
    QSet<QString> seen{QString()};
    for (const std::filesystem::path& folder : folders) {
        if (const QString path = QDir(folder).canonicalPath(); !seen.contains(path) && isStudyFolder(folder)) {
            seen << path;
            try {
                entries.push_back({path, Study(readResults(folder / "results.json")).reports()});
            } catch (const std::runtime_error&) {
                entries.push_back({path}); // opening it may work all the same, or says why not
            }
        }
    }
    return entries;
}

} // namespace

RunShelf::RunShelf(Workspace& workspace, QSettings* preferences) : workspace_(workspace), preferences_(preferences) {
    connect(&workspace, &Workspace::changed, this, &RunShelf::follow);
    connect(&workspace, &Workspace::removed, this, [this](const Session& session) {
        release(session.folder(), !session.kept().folder.empty(), session.origin() == Origin::lesson);
    });
    if (preferences) {
        reader_.post(
            [this, named = preferences->value("runs").toStringList()]() -> Background::Reply {
                return [this, stored = readShelf(named)] {
                    entries_ = stored;
                    follow();
                };
            },
            [this](const std::string& message) { emit failed(QString::fromStdString(message)); });
    }
}

void RunShelf::follow() {
    const std::vector<Session*> sessions = workspace_.sessions();
    std::erase_if(entries_, [&](const Entry& entry) {
        return entry.session && std::ranges::count(sessions, entry.session.get()) == 0;
    });
    for (Session* session : sessions) {
        auto own = std::ranges::find(entries_, session, [](const Entry& entry) { return entry.session.get(); });
        if (own != entries_.end() && own->folder == session->folder()) {
            continue;
        }
        if (own == entries_.end() && !session->folder().isEmpty()) {
            own = std::ranges::find(entries_, QDir(session->folder()).canonicalPath(), &Entry::folder);
        }
        (own == entries_.end() ? entries_.emplace_back() : *own) = {session->folder(), {}, session};
        setListed(session->folder(), session->named());
    }
    emit changed();
}

void RunShelf::remove(std::size_t index) {
    if (const Entry entry = entries_.at(index); entry.session) {
        workspace_.remove(*entry.session);
    } else {
        entries_.erase(entries_.begin() + static_cast<std::ptrdiff_t>(index));
        try {
            const auto lock = isUnnamed(entry.folder.toStdString())
                                  ? std::optional(lockStudyFolder(entry.folder.toStdString()))
                                  : std::nullopt;
            release(entry.folder, true, false);
        } catch (const std::runtime_error& error) {
            emit failed(error.what());
        }
        emit changed();
    }
}

void RunShelf::release(const QString& folder, bool mayDiscard, bool repeatable) {
    setListed(folder, false);
    if (mayDiscard && isUnnamed(folder.toStdString()) &&
        !(repeatable ? QDir(folder).removeRecursively() : QFile::moveToTrash(folder))) {
        emit failed(tr("%1 cannot be moved to the trash, so it will be listed again at the next start.").arg(folder));
    }
}

void RunShelf::setListed(const QString& folder, bool listed) {
    if (preferences_) {
        preferences_->sync(); // another window may have added its own
        QStringList named = preferences_->value("runs").toStringList();
        const QString path = QDir(folder).canonicalPath();
        if (!folder.isEmpty() && named.contains(path) != listed) {
            named.removeAll(path);
            preferences_->setValue("runs", listed ? named << path : named);
        }
    }
}

} // namespace depletion
