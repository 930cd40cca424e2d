#pragma once

// What the operating system tells a program, and asks of it.

#include <atomic>
#include <ctime>
#include <filesystem>

namespace depletion::platform {

/// The CPU time of the calling thread.
double threadSeconds();
std::tm localTime(std::time_t time);

/// The machine's, or the process's own limit if that is lower.
double memoryBytes();
/// Those on which the process may run.
int allowedCores();

/// Where programs keep a user's data.
std::filesystem::path userDataFolder();

/// Comes first in main. Afterwards std::cout and std::cerr pass UTF-8 and line feeds as they are, and a limit on the
/// size of files is an error like a full disk.
void prepareStreams();
/// In characters, of the terminal to which standard error goes, or else 0.
int terminalWidth();

/// The last signal that was caught, or 0. An event of Windows has the number of the signal that is like it.
inline std::atomic<int> caughtSignal = 0;

/// From now on these are only noted: Ctrl-C, a request to end, a closed terminal, and SIGUSR1, by which batch systems
/// warn of a time limit. A reader of the output that has gone is an error like a full disk.
void catchSignals();

} // namespace depletion::platform
