#pragma once

// What a test does to a process, where that differs between systems.

#include <QProcess>

#include <csignal>
#include <optional>

#ifdef Q_OS_WIN

#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#undef far
#undef near

/// Gives the process a console of its own, in which `interrupt` reaches no other.
inline void isolate(QProcess& process) {
    process.setCreateProcessArgumentsModifier(
        [](QProcess::CreateProcessArguments* arguments) { arguments->flags |= CREATE_NO_WINDOW; });
}

/// Returns the exit status that must follow. Ctrl-C stands for every signal.
inline int interrupt(const QProcess& process, int /*signal*/ = SIGTERM) {
    FreeConsole();
    AttachConsole(static_cast<DWORD>(process.processId()));
    SetConsoleCtrlHandler([](DWORD) { return TRUE; }, TRUE);
    GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0);
    FreeConsole();
    return 130;
}

enum Resource { addresses, fileSize };
inline void limit(QProcess& /*process*/, Resource /*resource*/, std::uint64_t /*bytes*/) {}
inline void withoutRoot(QProcess& /*process*/) {}
inline std::optional<long> largestChildKilobytes() {
    return std::nullopt;
}

#else

#include <sys/resource.h>
#include <unistd.h>

inline void isolate(QProcess& /*process*/) {}

inline int interrupt(const QProcess& process, int signal = SIGTERM) {
    kill(static_cast<pid_t>(process.processId()), signal);
    return 128 + signal;
}

enum Resource { addresses = RLIMIT_AS, fileSize = RLIMIT_FSIZE };

inline void limit(QProcess& process, Resource resource, std::uint64_t bytes) {
    process.setChildProcessModifier([=] {
        const rlimit most{bytes, bytes};
        setrlimit(resource, &most);
    });
}

inline void withoutRoot(QProcess& process) {
    process.setChildProcessModifier([] { geteuid() == 0 && setuid(65534) != 0 ? _exit(99) : void(); });
}

/// Of all that have ended so far.
inline std::optional<long> largestChildKilobytes() {
    rusage children{};
    getrusage(RUSAGE_CHILDREN, &children);
    return children.ru_maxrss;
}

#endif
