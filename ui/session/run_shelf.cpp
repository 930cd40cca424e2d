#include "ui/session/run_shelf.h"

#include <QDir>

namespace depletion {
namespace {

/// More would be a tangle.
constexpr std::ptrdiff_t mostPlottedUnasked = 4;

} // namespace

KeptRun RunShelf::Entry::run() const {
    if (!session) {
        return stored;
    }
    KeptRun now{stored.folder, session->reports(), dateOf(stored.folder), stored.note};
    for (std::size_t member = now.reports.size(); member < session->plan().size(); ++member) {
        now.reports.push_back({session->plan()[member], {}, {}});
    }
    return now;
}

RunShelf::RunShelf(Workspace& workspace, bool lasting) : workspace_(workspace), lasting_(lasting) {
    connect(&workspace, &Workspace::changed, this, &RunShelf::follow);
    connect(&workspace, &Workspace::removed, this, [this](const Session& session) {
        release(session.folder(), !session.kept().folder.empty(), session.origin() == Origin::lesson);
    });
    if (lasting) {
        reader_.post(
            [this]() -> Background::Reply {
                pruneKeptRuns();
                return [this, runs = readKeptRuns()] {
                    entries_.clear();
                    for (const KeptRun& run : runs) {
                        entries_.push_back({++count_, run});
                    }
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
        const std::filesystem::path folder = session->folder().toStdString();
        auto own = std::ranges::find(entries_, session, [](const Entry& entry) { return entry.session.get(); });
        if (own != entries_.end() && own->stored.folder == folder) {
            continue;
        }
        if (own == entries_.end() && !folder.empty()) {
            const std::filesystem::path canonical = QDir(session->folder()).canonicalPath().toStdString();
            own = std::ranges::find_if(entries_, [&](const Entry& entry) { return entry.stored.folder == canonical; });
        }
        Entry& entry = own == entries_.end() ? entries_.emplace_back(Entry{++count_}) : *own;
        entry.stored = {.folder = folder, .note = readNote(folder)};
        entry.session = session;
        if (lasting_ && session->named()) {
            attempt([&] { setListed(folder, true); });
        }
    }
    std::erase_if(chosen_, [this](int id) { return find(id) == nullptr; });
    if (chosen_.size() == 1) {
        chosen_.clear();
    }
    emit changed();
}

const RunShelf::Entry* RunShelf::find(int id) const {
    const auto found = std::ranges::find(entries_, id, &Entry::id);
    return found == entries_.end() ? nullptr : &*found;
}

void RunShelf::attempt(const std::function<void()>& change) {
    try {
        change();
    } catch (const std::runtime_error& error) {
        emit failed(error.what());
    }
}

void RunShelf::remove(int id) {
    const auto entry = entryOf(id);
    if (entry->session) {
        workspace_.remove(*entry->session);
        return;
    }
    attempt([this, entry, folder = entry->stored.folder] {
        const auto lock = isUnnamed(folder) ? std::optional(lockStudyFolder(folder)) : std::nullopt;
        entries_.erase(entry);
        release(QString::fromStdString(folder.string()), true, false);
    });
    follow();
}

void RunShelf::release(const QString& folder, bool mayDiscard, bool repeatable) {
    if (lasting_) {
        attempt([&] { setListed(folder.toStdString(), false); });
    }
    if (mayDiscard && isUnnamed(folder.toStdString()) &&
        !(repeatable ? QDir(folder).removeRecursively() : QFile::moveToTrash(folder))) {
        emit failed(tr("%1 cannot be moved to the trash, so it will be listed again at the next start.").arg(folder));
    }
}

void RunShelf::setNote(int id, const QString& note) {
    Entry& entry = *entryOf(id);
    if (entry.stored.folder.empty()) {
        emit failed(tr("A note is kept in the run's folder, and this run has none. Use Save Run As first."));
    } else {
        attempt([&] {
            writeNote(entry.stored.folder, note.toStdString());
            entry.stored.note = note.trimmed().toStdString();
        });
        if (entry.session) {
            entry.session->keep();
        }
    }
    emit changed();
}

void RunShelf::choose(const std::set<int>& ids) {
    const std::set<int> several = ids.size() > 1 ? ids : std::set<int>();
    if (std::exchange(chosen_, several) != several) {
        for (Entry& entry : entries_) {
            entry.plotted = isChosen(entry) && entry.plotted == false ? std::nullopt : entry.plotted;
        }
        emit changed();
    }
}

bool RunShelf::isPlotted(const Entry& entry) const {
    const Session* shown = workspace_.shown();
    if (shown != nullptr && entry.session == shown) {
        return true;
    }
    const auto belongs = [shown](const Entry& other) {
        return shown != nullptr && other.session && other.session != shown && other.session->plan().size() == 1 &&
               other.session->settings().system == shown->settings().system;
    };
    const auto isNewer = [&](const Entry& other) { return other.id > entry.id && belongs(other); };
    return entry.plotted.value_or(isChosen(entry) ||
                                  (belongs(entry) && std::ranges::count_if(entries_, isNewer) < mostPlottedUnasked));
}

void RunShelf::setPlotted(int id, bool plotted) {
    entryOf(id)->plotted = plotted;
    emit changed();
}

void RunShelf::clearPlot() {
    for (Entry& entry : entries_) {
        const bool isShown = !entry.session.isNull() && entry.session == workspace_.shown();
        entry.plotted = isShown ? std::nullopt : std::optional(false);
    }
    emit changed();
}

} // namespace depletion
