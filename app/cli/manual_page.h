#pragma once

#include <string_view>

namespace CLI { // NOLINT(readability-identifier-naming): the library's name
class App;
}

namespace depletion {

/// Adds the hidden flag --man-page, which prints the program's manual page, made from its commands and options, and
/// ends as --help does. The sections in `ending` are roff, and must outlive it.
void addManualPage(CLI::App& program, std::string_view summary, std::string_view ending);

} // namespace depletion
