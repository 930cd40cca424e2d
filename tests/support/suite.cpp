#include "tests/support/suite.h"

#include <QTemporaryDir>

#include <iostream>

#if defined(_LIBCPP_VERSION) && defined(Q_OS_LINUX)
// There Qt has these only for GCC's library.
std::string QByteArray::toStdString() const {
    return {data(), static_cast<std::size_t>(size())};
}
QByteArray QByteArray::fromStdString(const std::string& text) {
    return {text.data(), std::ssize(text)};
}
#endif

namespace depletion::testing {

std::map<std::string, int (*)(int, char**)>& suites() {
    static std::map<std::string, int (*)(int, char**)> all;
    return all;
}

} // namespace depletion::testing

/// Runs the suite by whose name it was called.
int main(int argc, char** argv) {
    const auto& suites = depletion::testing::suites();
    const auto suite = suites.find(std::filesystem::path(argv[0]).stem().string());
    if (suite == suites.end()) {
        std::cerr << "Start a suite by its own name, such as " << suites.begin()->first << ".\n";
        return 2;
    }
    // No test may leave a run or a preference among the user's own.
    const QTemporaryDir home;
    qputenv("XDG_DATA_HOME", home.filePath("data").toUtf8());
    qputenv("XDG_CONFIG_HOME", home.filePath("config").toUtf8());
    return suite->second(argc, argv);
}
