// The time to read a configuration and to inspect it, against its number of spheres.

#include "engine/formats/gsd_file.h"
#include "engine/inspect/files/file_analysis.h"

#include <fmt/format.h>

#include <cmath>
#include <ctime>
#include <random>

namespace {

using namespace depletion;

/// Random places at η = 0.1, so that there are overlaps to list.
std::string fileOf(std::string_view format, int spheres, float side) {
    std::mt19937 random(1);
    std::vector<float> places(3UL * spheres);
    std::ranges::generate(places, [&] { return std::uniform_real_distribution<float>(0, side)(random); });
    if (format == "GSD") {
        GsdWriter writer;
        std::string chunks = writer.chunk<std::uint32_t>("particles/N", {static_cast<std::uint32_t>(spheres)});
        chunks += writer.chunk("particles/position", places, 3);
        return writer.header() + chunks + writer.index();
    }
    std::string text = format == "CSV"
                           ? "id,type,x,y,z,diameter\n"
                           : fmt::format("ITEM: NUMBER OF ATOMS\n{0}\nITEM: BOX BOUNDS pp pp pp\n0 {1}\n0 {1}\n0 {1}\n"
                                         "ITEM: ATOMS id type x y z diameter\n",
                                         spheres, side);
    for (std::size_t i = 0; i < places.size(); i += 3) {
        fmt::format_to(std::back_inserter(text), "{1}{0}1{0}{2:.6f}{0}{3:.6f}{0}{4:.6f}{0}1\n",
                       format == "CSV" ? ',' : ' ', i / 3 + 1, places[i], places[i + 1], places[i + 2]);
    }
    return text;
}

double cpuMicroseconds() {
    return 1e6 * static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

} // namespace

int main() {
    fmt::print("{:6} {:>10} {:>22} {:>34}\n", "format", "spheres", "reading, µs a sphere",
               "reading and inspecting, the same");
    for (const char* format : {"dump", "CSV", "GSD"}) {
        for (const int spheres : {10'000, 100'000, 1'000'000}) {
            const float side = std::cbrt(static_cast<float>(spheres) * 5.236F);
            const std::string bytes = fileOf(format, spheres, side);
            const double start = cpuMicroseconds();
            ConfigurationFile(bytes, format, {}).frame(0);
            const double read = cpuMicroseconds();
            analyseFile(ConfigurationFile(bytes, format, {}), {.box = Position{side, side, side}});
            fmt::print("{:6} {:>10} {:>22.2f} {:>34.2f}\n", format, spheres, (read - start) / spheres,
                       (cpuMicroseconds() - read) / spheres);
        }
    }
}
