#include "engine/settings/memory.h"

#include "engine/base/input_error.h"
#include "engine/methods/method.h"
#include "engine/settings/machine.h"
#include "engine/settings/task.h"

#include <fmt/format.h>

namespace depletion {
namespace {

constexpr double mostBytes = 16e9;
/// Of a unit at work, with its grid. See docs/performance.md.
constexpr double workingBytesPerSphere = 101;

// A unit holds its spheres, and 33 transition matrices of 40 bytes a level; a checkpoint copies all of it.
double bytesOfUnits(const Settings& run, int units) {
    const double levels = 1.5 * run.meanOverlaps() + 10;
    return 2 * units * (sizeof(Point) * run.expectedSpheres() + 1320 * levels + 1e4);
}

[[noreturn]] void refuse(double needed, std::string_view bound, double most) {
    throw InputError(
        "r", fmt::format("This run would need about {:.1f} GB of memory, and {} {:.1f} GB. Ask for fewer values "
                         "of r, fewer replicas or a larger q.",
                         needed / 1e9, bound, most / 1e9));
}

} // namespace

void checkMemory(std::span<const Settings> runs) {
    double bytes = 0;
    for (const Settings& run : runs) {
        bytes += bytesOfUnits(run, methodOf(run).planning.cost(run).units);
    }
    if (bytes > mostBytes) {
        refuse(bytes, "the limit is", mostBytes);
    }
}

double expectedBytes(std::span<const Settings> runs) {
    double stored = 0;
    double working = 0;
    for (const Settings& run : runs) {
        const int units = needsSampling(run) ? 1 + ownUnits(run, methodOf(run).planning.cost(run).units) : 0;
        stored += bytesOfUnits(run, units);
        working = std::max(working, std::min(run.threads, units) * workingBytesPerSphere * run.expectedSpheres());
    }
    return stored + working;
}

void checkFitsThisMachine(std::span<const Settings> runs) {
    if (const double bytes = expectedBytes(runs), usable = thisMachine().bytes; bytes > usable) {
        refuse(bytes, "this machine offers", usable);
    }
}

} // namespace depletion
