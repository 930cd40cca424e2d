// The time to read a configuration and to inspect it, against its number of spheres.

#include "engine/inspect/files/file_analysis.h"

#include <fmt/format.h>

#include <cmath>
#include <ctime>
#include <random>

namespace {

using namespace depletion;

/// Random places at η = 0.1, so that there are overlaps to list.
std::string dumpOf(int spheres) {
    const double side = std::cbrt(spheres * 5.236);
    std::string text = fmt::format("ITEM: NUMBER OF ATOMS\n{0}\nITEM: BOX BOUNDS pp pp pp\n0 {1}\n0 {1}\n0 {1}\n"
                                   "ITEM: ATOMS id type x y z diameter\n",
                                   spheres, side);
    std::mt19937 random(1);
    std::uniform_real_distribution<double> place(0, side);
    for (int id = 1; id <= spheres; ++id) {
        fmt::format_to(std::back_inserter(text), "{} 1 {:.6f} {:.6f} {:.6f} 1\n", id, place(random), place(random),
                       place(random));
    }
    return text;
}

double cpuMicroseconds() {
    return 1e6 * static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

} // namespace

int main() {
    fmt::print("{:>10} {:>22} {:>34}\n", "spheres", "reading, µs a sphere", "reading and inspecting, the same");
    for (const int spheres : {10'000, 100'000, 1'000'000}) {
        const std::string text = dumpOf(spheres);
        const double start = cpuMicroseconds();
        ConfigurationFile(text, "dump").frame(0);
        const double read = cpuMicroseconds();
        analyseFile(ConfigurationFile(text, "dump"), {});
        fmt::print("{:>10} {:>22.2f} {:>34.2f}\n", spheres, (read - start) / spheres,
                   (cpuMicroseconds() - read) / spheres);
    }
}
