#pragma once

#include <atomic>
#include <csignal>

namespace depletion {

/// The last signal that was caught, or 0.
inline std::atomic<int> caughtSignal = 0;

/// From now on Ctrl-C, SIGTERM, SIGHUP and SIGUSR1, by which batch systems warn of a time limit, are only noted.
inline void catchSignals() {
    std::signal(SIGPIPE, SIG_IGN); // a reader that has gone is then an error like a full disk
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGUSR1}) {
        // Under nohup a hang-up is ignored, and the program is meant to go on.
        if (std::signal(signal, [](int received) { caughtSignal = received; }) == SIG_IGN && signal == SIGHUP) {
            std::signal(signal, SIG_IGN);
        }
    }
}

} // namespace depletion
