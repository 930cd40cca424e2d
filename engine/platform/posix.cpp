// For Linux and macOS.

#include "engine/platform/disk.h"
#include "engine/platform/process.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <fcntl.h>
#include <sched.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <thread>
#include <unistd.h>

namespace depletion::platform {

namespace fs = std::filesystem;

namespace {

File openIn(int folder, const fs::path& name, Opening opening, mode_t mode) {
    static constexpr std::array flags{O_RDONLY, O_RDWR | O_CREAT, O_WRONLY | O_CREAT | O_TRUNC,
                                      O_WRONLY | O_CREAT | O_EXCL, O_WRONLY};
    const int descriptor = openat(folder, name.c_str(), flags.at(static_cast<std::size_t>(opening)) | O_CLOEXEC, mode);
    return File(descriptor < 0 ? nullptr : fdopen(descriptor, opening == Opening::read ? "r" : "w"));
}

int descriptorOf(const File& folder) {
    return folder ? fileno(folder.get()) : AT_FDCWD;
}

} // namespace

double threadSeconds() {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

std::tm localTime(std::time_t time) {
    std::tm local{};
    localtime_r(&time, &local);
    return local;
}

double memoryBytes() {
    const double physical = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
    rlimit limit{};
    return getrlimit(RLIMIT_AS, &limit) == 0 ? std::min(physical, static_cast<double>(limit.rlim_cur)) : physical;
}

int allowedCores() {
#ifdef __linux__
    if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
    return static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
}

fs::path userDataFolder() {
    if (const char* data = std::getenv("XDG_DATA_HOME"); data != nullptr && *data == '/') {
        return data;
    }
    const char* home = std::getenv("HOME");
#ifdef __APPLE__
    return fs::path(home != nullptr ? home : "/tmp") / "Library/Application Support";
#else
    return fs::path(home != nullptr ? home : "/tmp") / ".local/share";
#endif
}

void prepareStreams() {
    std::signal(SIGXFSZ, SIG_IGN);
}

int terminalWidth() {
    winsize size{};
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) != 0) {
        return 0;
    }
    return size.ws_col > 0 ? size.ws_col : 80;
}

void catchSignals() {
    std::signal(SIGPIPE, SIG_IGN);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGUSR1}) {
        // Under nohup a hang-up is ignored, and the program is meant to go on.
        if (std::signal(signal, [](int received) { caughtSignal = received; }) == SIG_IGN && signal == SIGHUP) {
            std::signal(signal, SIG_IGN);
        }
    }
}

bool takeLock(std::FILE* file, Lock lock) {
    const int operation = (lock == Lock::shared ? LOCK_SH : LOCK_EX) | (lock == Lock::soleAfterWaiting ? 0 : LOCK_NB);
    return flock(fileno(file), operation) == 0 || errno != EWOULDBLOCK;
}

bool isRemoved(std::FILE* file) {
    struct stat status{};
    return fstat(fileno(file), &status) == 0 && status.st_nlink == 0;
}

bool putOnDisk(std::FILE* file) {
    return fsync(fileno(file)) == 0;
}

bool mayWrite(const fs::path& path) {
    return access(path.c_str(), W_OK) == 0;
}

bool Folder::moveTo(const Name& path) {
    handle_ = openIn(AT_FDCWD, path, Opening::read, 0);
    path_ = path;
    return handle_ != nullptr;
}

fs::path Folder::path() const {
    if (!handle_) {
        return path_;
    }
    std::error_code unknown;
#ifdef __APPLE__
    std::array<char, PATH_MAX> name{};
    const fs::path now = fcntl(fileno(handle_.get()), F_GETPATH, name.data()) == 0 ? name.data() : path_;
#else
    const fs::path now = fs::read_symlink("/proc/self/fd/" + std::to_string(fileno(handle_.get())), unknown);
#endif
    return unknown || fs::equivalent(now, path_, unknown) ? path_ : now;
}

File Folder::open(const Name& name, Opening opening) const {
    return openIn(descriptorOf(handle_), name, opening, 0666);
}

File Folder::openLike(const Name& name, Opening opening, const Name& model) const {
    struct stat old{};
    if (fstatat(descriptorOf(handle_), model.c_str(), &old, 0) != 0) {
        return open(name, opening);
    }
    const auto mode = static_cast<mode_t>(old.st_mode & 0777);
    File file = openIn(descriptorOf(handle_), name, opening, mode | S_IWUSR);
    // Not every file system has owners and permissions, and not every user may give a file away.
    if (struct stat own{}; file && fstat(fileno(file.get()), &own) == 0 && S_ISREG(own.st_mode)) {
        std::ignore = fchown(fileno(file.get()), geteuid() == 0 ? old.st_uid : own.st_uid, old.st_gid);
        fchmod(fileno(file.get()), mode);
    }
    return file;
}

void Folder::makeFolder(const Name& name) const {
    mkdirat(descriptorOf(handle_), name.c_str(), 0777);
}

void Folder::remove(const Name& name) const {
    unlinkat(descriptorOf(handle_), name.c_str(), 0);
}

bool Folder::rename(const Name& from, const Name& to) const {
    return renameat(descriptorOf(handle_), from.c_str(), descriptorOf(handle_), to.c_str()) == 0;
}

bool Folder::claim(const Name& from, const Name& to) const {
    return linkat(descriptorOf(handle_), from.c_str(), descriptorOf(handle_), to.c_str(), 0) == 0;
}

void Folder::putNameOnDisk(const Name& name) const {
    if (const File parent = open(name.parent_path() / ".", Opening::read)) {
        putOnDisk(parent.get());
    }
}

} // namespace depletion::platform
