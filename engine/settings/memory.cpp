#include "engine/settings/memory.h"

#include "engine/methods/method.h"
#include "engine/settings/input_error.h"

#include <fmt/format.h>

#include <fstream>
#include <sys/resource.h>
#include <unistd.h>

namespace depletion {
namespace {

constexpr double mostBytes = 16e9;
/// Of a unit at work, with its grid. See docs/performance.md.
constexpr double workingBytesPerSphere = 101;

// A unit holds its spheres, and 33 transition matrices of 40 bytes a level; a checkpoint copies all of it.
double storedBytes(std::span<const Settings> runs) {
    double bytes = 0;
    for (const Settings& run : runs) {
        const double levels = 1.5 * run.meanOverlaps() + 10;
        bytes += 2 * methodOf(run).cost(run).units * (sizeof(Point) * run.expectedSpheres() + 1320 * levels + 1e4);
    }
    return bytes;
}

/// The least of the machine's memory, the process's limit and, in a container, the container's.
double usableBytes() {
    double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
    if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
        bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
    }
    if (double granted = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> granted) {
        bytes = std::min(bytes, granted);
    }
    return bytes;
}

[[noreturn]] void refuse(double needed, std::string_view bound, double most) {
    throw InputError(
        "r", fmt::format("This run would need about {:.1f} GB of memory, and {} {:.1f} GB. Ask for fewer values "
                         "of r, fewer replicas or a larger q.",
                         needed / 1e9, bound, most / 1e9));
}

} // namespace

void checkMemory(std::span<const Settings> runs) {
    if (const double bytes = storedBytes(runs); bytes > mostBytes) {
        refuse(bytes, "the limit is", mostBytes);
    }
}

double expectedBytes(std::span<const Settings> runs) {
    double working = 0;
    for (const Settings& run : runs) {
        const int atWork = std::min(run.threads, methodOf(run).cost(run).units);
        working = std::max(working, atWork * workingBytesPerSphere * run.expectedSpheres());
    }
    return storedBytes(runs) + working;
}

void checkFitsThisMachine(std::span<const Settings> runs) {
    static const double usable = usableBytes();
    if (const double bytes = expectedBytes(runs); bytes > usable) {
        refuse(bytes, "this machine offers", usable);
    }
}

} // namespace depletion
