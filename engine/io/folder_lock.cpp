#include "engine/io/folder_lock.h"

#include "engine/settings/input_error.h"

#include <fmt/format.h>

#include <cerrno>
#include <sys/file.h>

namespace depletion {

FolderLock::FolderLock(const std::filesystem::path& folder, const std::filesystem::path& whole) {
    if (!whole.empty()) {
        take(whole, true);
    }
    take(folder, false);
}

void FolderLock::take(const std::filesystem::path& folder, bool shared) {
    // With "e" a program that is started meanwhile, such as ffmpeg, does not inherit it.
    const auto& file = files_.emplace_back(std::fopen((folder / fileName).c_str(), "a+e"));
    if (!file) {
        throw std::runtime_error(
            fmt::format("Cannot write in {}: {}.", folder.string(), std::generic_category().message(errno)));
    }
    // Some clusters' file systems have no locks at all, and a run must work there too.
    if (flock(fileno(file.get()), (shared ? LOCK_SH : LOCK_EX) | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        throw InputError(
            "out", fmt::format("{} is in use: another process is working on this run, or has it open in a window.",
                               folder.string()));
    }
}

} // namespace depletion
