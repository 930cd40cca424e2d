// For Windows, by MinGW-w64.

#include "engine/platform/disk.h"
#include "engine/platform/process.h"

#include <algorithm>
#include <array>
#include <bit>
#include <chrono>
#include <codecvt>
#include <fcntl.h>
#include <io.h>
#include <iostream>
#include <sstream>
#include <thread>
#include <windows.h>

namespace depletion::platform {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

namespace {

HANDLE handleOf(std::FILE* file) {
    return std::bit_cast<HANDLE>(_get_osfhandle(_fileno(file)));
}

/// After a failure, errno gets Windows' last error.
bool checked(bool succeeded) {
    if (!succeeded) {
        const auto cause = std::system_category().default_error_condition(static_cast<int>(GetLastError()));
        errno = cause.category() == std::generic_category() ? cause.value() : EIO;
    }
    return succeeded;
}

/// Windows' C library would tear a letter of several bytes apart.
class Console : public std::stringbuf {
public:
    explicit Console(HANDLE handle) : handle_(handle) {}

private:
    int sync() override {
        const std::string text = std::move(*this).str();
        const auto size = static_cast<int>(text.size());
        std::wstring wide(text.size(), 0);
        auto length = static_cast<DWORD>(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size));
        return length == 0 || WriteConsoleW(handle_, wide.data(), length, &length, nullptr) != 0 ? 0 : -1;
    }

    HANDLE handle_;
};

BOOL WINAPI noteEvent(DWORD event) {
    if (event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT) {
        caughtSignal = 2;
    } else {
        caughtSignal = event == CTRL_CLOSE_EVENT ? 1 : 15;
        std::this_thread::sleep_for(1min); // the process ends when this returns, and has its runs to save
    }
    return TRUE;
}

} // namespace

/// In GCC 12.2 a path reads its name as Latin-1, though it writes UTF-8. The linker puts this in place
/// of the conversion at fault, std::codecvt<wchar_t, char>::do_in.
// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" std::codecvt_base::result
__wrap__ZNKSt7codecvtIwciE5do_inERiPKcS3_RS3_PwS5_RS5_(const void* /*self*/, std::mbstate_t& state, const char* from,
                                                       const char* fromEnd, const char*& fromNext, wchar_t* to,
                                                       wchar_t* toEnd, wchar_t*& toNext) {
    return std::codecvt_utf8_utf16<wchar_t>().in(state, from, fromEnd, fromNext, to, toEnd, toNext);
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)

double threadSeconds() {
    std::array<FILETIME, 4> times{};
    auto& [created, ended, kernel, user] = times;
    GetThreadTimes(GetCurrentThread(), &created, &ended, &kernel, &user);
    return 1e-7 * static_cast<double>(std::bit_cast<std::uint64_t>(kernel) + std::bit_cast<std::uint64_t>(user));
}

std::tm localTime(std::time_t time) {
    std::tm local{};
    localtime_s(&local, &time);
    return local;
}

double memoryBytes() {
    MEMORYSTATUSEX status{};
    status.dwLength = sizeof status;
    GlobalMemoryStatusEx(&status);
    return static_cast<double>(status.ullTotalPhys);
}

int allowedCores() {
    DWORD_PTR allowed = 0;
    DWORD_PTR all = 0;
    GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all);
    return allowed != 0 ? std::popcount(allowed) : static_cast<int>(GetActiveProcessorCount(ALL_PROCESSOR_GROUPS));
}

fs::path userDataFolder() {
    for (const wchar_t* name : {L"XDG_DATA_HOME", L"LOCALAPPDATA"}) {
        if (const wchar_t* folder = _wgetenv(name); folder != nullptr && fs::path(folder).is_absolute()) {
            return folder;
        }
    }
    return fs::temp_directory_path();
}

void prepareStreams() {
    // A program with a window starts without a console, but its help and errors belong in that of its shell.
    if (AttachConsole(ATTACH_PARENT_PROCESS) != 0) {
        for (std::FILE* stream : {stdout, stderr}) {
            if (_fileno(stream) < 0 || GetFileType(handleOf(stream)) == FILE_TYPE_UNKNOWN) {
                std::freopen("CONOUT$", "w", stream);
            }
        }
    }
    for (const auto& [file, stream] : {std::pair(stdout, &std::cout), std::pair(stderr, &std::cerr)}) {
        _setmode(_fileno(file), _O_BINARY);
        if (DWORD mode = 0; GetConsoleMode(handleOf(file), &mode) != 0) {
            stream->rdbuf(new Console(handleOf(file))); // which must outlast all that writes
            stream->setf(std::ios::unitbuf);
        }
    }
}

int terminalWidth() {
    CONSOLE_SCREEN_BUFFER_INFO screen{};
    return GetConsoleScreenBufferInfo(handleOf(stderr), &screen) != 0 ? screen.dwSize.X : 0;
}

void catchSignals() {
    SetConsoleCtrlHandler(noteEvent, TRUE);
}

// A lock keeps readers from its bytes, so it is on one that no file reaches.
bool takeLock(std::FILE* file, Lock lock) {
    OVERLAPPED place{};
    place.OffsetHigh = 1U << 30;
    const DWORD flags = (lock == Lock::shared ? 0 : LOCKFILE_EXCLUSIVE_LOCK) |
                        (lock == Lock::soleAfterWaiting ? 0 : LOCKFILE_FAIL_IMMEDIATELY);
    return LockFileEx(handleOf(file), flags, 0, 1, 0, &place) != 0 || GetLastError() != ERROR_LOCK_VIOLATION;
}

bool isRemoved(std::FILE* file) {
    FILE_STANDARD_INFO status{};
    return GetFileInformationByHandleEx(handleOf(file), FileStandardInfo, &status, sizeof status) != 0 &&
           (status.DeletePending != 0 || status.NumberOfLinks == 0);
}

bool putOnDisk(std::FILE* file) {
    return checked(FlushFileBuffers(handleOf(file)) != 0);
}

bool mayWrite(const fs::path& path) {
    return _waccess(path.c_str(), 2) == 0;
}

// Windows moves no folder while a file in it is open, so its name is as good as a handle.
bool Folder::moveTo(const Name& path) {
    path_ = path;
    return checked(GetFileAttributesW(path.c_str()) != INVALID_FILE_ATTRIBUTES);
}

fs::path Folder::path() const {
    return path_;
}

File Folder::open(const Name& name, Opening opening) const {
    static constexpr std::array<DWORD, 5> ways{OPEN_EXISTING, OPEN_ALWAYS, CREATE_ALWAYS, CREATE_NEW, OPEN_EXISTING};
    const bool reads = opening == Opening::read;
    HANDLE handle = CreateFileW((path_ / name).c_str(), reads ? GENERIC_READ : GENERIC_WRITE,
                                FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                                ways.at(static_cast<std::size_t>(opening)), FILE_ATTRIBUTE_NORMAL, nullptr);
    if (!checked(handle != INVALID_HANDLE_VALUE)) {
        return nullptr;
    }
    const int descriptor = _open_osfhandle(std::bit_cast<std::intptr_t>(handle), _O_BINARY | _O_NOINHERIT);
    return File(_fdopen(descriptor, reads ? "rb" : "wb"));
}

// A file has the permissions of its folder.
File Folder::openLike(const Name& name, Opening opening, const Name& /*model*/) const {
    return open(name, opening);
}

void Folder::makeFolder(const Name& name) const {
    CreateDirectoryW((path_ / name).c_str(), nullptr);
}

void Folder::remove(const Name& name) const {
    DeleteFileW((path_ / name).c_str());
}

// A file cannot be replaced while it is open, as it is for a moment when a virus scanner or another window reads it.
bool Folder::rename(const Name& from, const Name& to) const {
    constexpr DWORD flags = MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH;
    for (auto pause = 1ms; MoveFileExW((path_ / from).c_str(), (path_ / to).c_str(), flags) == 0; pause *= 2) {
        if (const DWORD error = GetLastError();
            pause > 1s || (error != ERROR_ACCESS_DENIED && error != ERROR_SHARING_VIOLATION)) {
            return checked(false);
        }
        std::this_thread::sleep_for(pause);
    }
    return true;
}

bool Folder::claim(const Name& from, const Name& to) const {
    return checked(MoveFileExW((path_ / from).c_str(), (path_ / to).c_str(), MOVEFILE_WRITE_THROUGH) != 0);
}

// Renaming has done it.
void Folder::putNameOnDisk(const Name& /*name*/) const {}

} // namespace depletion::platform
