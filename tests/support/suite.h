#pragma once

#include <QCoreApplication>
#include <QTest>

#include <filesystem>
#include <map>
#include <source_location>

#ifdef Q_OS_LINUX
#define NEEDS_LINUX(what) static_cast<void>(0)
#else
#define NEEDS_LINUX(what) QSKIP("This needs " what ".")
#endif

namespace depletion::testing {

/// The main functions of the suites in this program, by the names of their source files.
std::map<std::string, int (*)(int, char**)>& suites();

/// Takes the place of QTEST_MAIN, so that many suites compile into one program.
template <class Test, class Application = QCoreApplication>
struct Suite {
    explicit Suite(const std::source_location& place = std::source_location::current()) {
        suites()[std::filesystem::path(place.file_name()).stem().string()] = [](int argc, char** argv) {
            if constexpr (requires { Test::initMain(); }) {
                Test::initMain();
            }
            const Application application(argc, argv);
            Application::setAttribute(Qt::AA_Use96Dpi);
            Test test;
            return QTest::qExec(&test, argc, argv);
        };
    }
};

} // namespace depletion::testing
