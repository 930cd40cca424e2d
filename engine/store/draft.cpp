#include "engine/store/draft.h"

#include "engine/base/input_error.h"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <deque>
#include <fcntl.h>
#include <random>
#include <sys/stat.h>
#include <unistd.h>

namespace depletion {

namespace fs = std::filesystem;

void checkIsNew(const fs::path& path) {
    if (std::error_code ignored; fs::exists(fs::symlink_status(path, ignored)) && !fs::is_other(path, ignored)) {
        throw InputError("overwrite", fmt::format("{} exists already. Choose another name, or add --overwrite to "
                                                  "replace it.",
                                                  path.string()));
    }
}

Draft::Draft(const fs::path& path, Existing existing) : folder_(AT_FDCWD), path_(path), existing_(existing) {
    if (existing == Existing::refuse) {
        checkIsNew(path);
    }
    std::error_code ignored;
    if (fs::is_directory(path, ignored) || fs::is_other(path, ignored)) {
        open(0);
        return;
    }
    if (fs::exists(path, ignored)) {
        // A link stays a link, and a file that is protected stays as it is.
        path_ = fs::is_symlink(path, ignored) ? fs::canonical(path) : path;
        if (access(path_.c_str(), W_OK) != 0) {
            fail();
        }
    }
    std::random_device random;
    draft_ = path_.parent_path() / fmt::format(".depletion-{:08x}{:08x}{}", random(), random(), ending);
    open(O_CREAT | O_EXCL);
}

Draft::Draft(int folder, fs::path place, const fs::path& name)
    : folder_(folder), place_(std::move(place)), path_(name), draft_(fs::path(name) += ending) {
    open(O_CREAT | O_TRUNC);
}

void Draft::open(int flags) {
    struct stat old{};
    const bool replaces = !draft_.empty() && fstatat(folder_, path_.c_str(), &old, 0) == 0;
    const mode_t mode = replaces ? old.st_mode & 0777 : 0666;
    const int descriptor =
        openat(folder_, (draft_.empty() ? path_ : draft_).c_str(), flags | O_WRONLY | O_CLOEXEC, mode | S_IWUSR);
    if (descriptor < 0) {
        fail();
    }
    file_.reset(fdopen(descriptor, "wb"));
    // Not every file system has owners and permissions, and not every user may give a file away.
    if (struct stat own{}; replaces && fstat(descriptor, &own) == 0 && S_ISREG(own.st_mode)) {
        std::ignore = fchown(descriptor, geteuid() == 0 ? old.st_uid : own.st_uid, old.st_gid);
        fchmod(descriptor, mode);
    }
}

Draft::~Draft() {
    if (!draft_.empty()) {
        unlinkat(folder_, draft_.c_str(), 0);
    }
}

void Draft::fail() const {
    const std::string cause = lastError();
    throw std::runtime_error(fmt::format("Cannot write {}: {}.", (place_ / path_).string(), cause));
}

void Draft::write(std::string_view bytes) {
    if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size()) {
        fail();
    }
}

void Draft::rewriteBeginning(std::string_view bytes) {
    if (std::fseek(file_.get(), 0, SEEK_SET) != 0) {
        fail();
    }
    write(bytes);
}

void Draft::finish() {
    if (file_ && (std::fflush(file_.get()) != 0 || (!draft_.empty() && fsync(fileno(file_.get())) != 0))) {
        fail();
    }
    file_.reset();
}

void Draft::putInPlace() {
    finish();
    if (draft_.empty()) {
        return;
    }
    // A link, unlike a new name, fails if another program has taken the name meanwhile. Some file systems have none.
    if (existing_ == Existing::refuse) {
        if (linkat(folder_, draft_.c_str(), folder_, path_.c_str(), 0) == 0) {
            return;
        }
        checkIsNew(path_);
    }
    if ((!old_.empty() && renameat(folder_, path_.c_str(), folder_, old_.c_str()) != 0 && errno != ENOENT) ||
        renameat(folder_, draft_.c_str(), folder_, path_.c_str()) != 0) {
        fail();
    }
    draft_.clear();
    // So that the new name outlasts a power cut. Not every file system can do it.
    if (const int parent = openat(folder_, (path_.parent_path() / ".").c_str(), O_RDONLY | O_CLOEXEC); parent >= 0) {
        fsync(parent);
        close(parent);
    }
}

void writeFiles(const fs::path& folder, const FileSet& files, Existing existing) {
    std::deque<Draft> drafts;
    for (const auto& [name, contents] : files) {
        const fs::path path = folder / name;
        if (std::error_code error; !fs::create_directories(path.parent_path(), error) && error) {
            throw InputError(
                "", fmt::format("Cannot make the folder {}: {}.", path.parent_path().string(), error.message()));
        }
        drafts.emplace_back(path, existing).write(contents);
        drafts.back().finish();
    }
    std::ranges::for_each(drafts, &Draft::putInPlace);
}

void writeFileAtomically(const fs::path& path, std::string_view contents) {
    Draft draft(path, Existing::replace);
    draft.write(contents);
    draft.putInPlace();
}

} // namespace depletion
