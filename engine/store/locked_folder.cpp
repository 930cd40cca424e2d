#include "engine/store/locked_folder.h"

#include "engine/base/input_error.h"

#include <fmt/format.h>

#include <cerrno>
#include <sys/file.h>
#include <sys/stat.h>

namespace depletion {

namespace fs = std::filesystem;

// With "e" a program that is started meanwhile, such as ffmpeg, inherits neither.
LockedFolder::LockedFolder(const fs::path& folder, bool shared)
    : path_(folder), folder_(std::fopen(folder.c_str(), "re")), lock_(std::fopen((folder / lockName).c_str(), "a+e")) {
    if (!folder_ || !lock_) {
        throw std::runtime_error(fmt::format("Cannot write in {}: {}.", folder.string(), lastError()));
    }
    // Some clusters' file systems have no locks at all, and a run must work there too.
    if (flock(fileno(lock_.get()), (shared ? LOCK_SH : LOCK_EX) | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        throw InputError(
            "out", fmt::format("{} is in use: another process is working on this run, or has it open in a window.",
                               folder.string()));
    }
}

fs::path LockedFolder::path() const {
    std::error_code unknown;
    const fs::path now = fs::read_symlink(fmt::format("/proc/self/fd/{}", fileno(folder_.get())), unknown);
    return unknown || fs::equivalent(now, path_, unknown) ? path_ : now;
}

Draft& LockedFolder::draft(std::deque<Draft>& drafts, const fs::path& name, std::string_view contents) const {
    if (struct stat lock{}; fstat(fileno(lock_.get()), &lock) == 0 && lock.st_nlink == 0) {
        throw std::runtime_error(fmt::format("{} has been removed or emptied.", path_.string()));
    }
    if (name.has_parent_path()) {
        mkdirat(fileno(folder_.get()), name.parent_path().c_str(), 0777); // a failure shows in the next line
    }
    Draft& draft = drafts.emplace_back(fileno(folder_.get()), path(), name);
    draft.write(contents);
    draft.finish();
    return draft;
}

} // namespace depletion
