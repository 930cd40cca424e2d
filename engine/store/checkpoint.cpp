#include "engine/store/checkpoint.h"

#include "engine/base/files.h"
#include "engine/base/input_error.h"
#include "engine/base/text.h"
#include "engine/sampling/archive.h"
#include "engine/settings/resolve.h"

#include <fmt/format.h>
#include <zlib.h>

#include <charconv>
#include <sstream>

namespace depletion {

// cereal finds these by their arguments' namespace. They hold what a pool needs, and no diagnostics.
template <class Archive>
void serialize(Archive& archive, PointEstimate& point) {
    archive(point.r, point.potential.value, point.potential.error, point.logInsertionProbability.value,
            point.logInsertionProbability.error, point.allowance, point.roundTrips, point.sweeps);
}

template <class Archive>
void serialize(Archive& archive, Contribution& run) {
    archive(run.contributor.method, run.contributor.seed, run.probe, run.cpuSeconds, run.setUpCpuSeconds,
            run.estimates.points, run.estimates.far, run.gaps, run.covariance);
}

namespace {

constexpr std::string_view magic = "depletion-checkpoint";

std::string checksum(std::string_view payload) {
    return fmt::format("{:08x}", crc32_z(0, reinterpret_cast<const Bytef*>(payload.data()), payload.size()));
}

void writeUnits(OutputArchive& archive, const Units& units) {
    archive(static_cast<std::uint64_t>(units.size()));
    for (const auto& unit : units) {
        unit->write(archive);
    }
}

Units readUnits(InputArchive& archive, int format, const RunState& state, bool setUp) {
    std::uint64_t count = 0;
    archive(count);
    Units units;
    while (units.size() < count) {
        std::unique_ptr<WorkUnit> unit = methodOf(state.settings).sampling.blankUnit(setUp);
        unit->read(archive, format);
        unit->setOrigin(setUp ? nullptr : state.work.setUp.at(0));
        units.push_back(std::move(unit));
    }
    return units;
}

struct Parts {
    int format = 0; ///< 0 if the header cannot be read
    std::string_view checksum{};
    std::string_view payload{};
};

Parts partsOf(std::string_view bytes) {
    const std::size_t headerEnd = bytes.substr(0, 64).find('\n');
    const std::vector<std::string_view> header = split(bytes.substr(0, std::min<std::size_t>(headerEnd, 64)), " ");
    if (headerEnd == std::string_view::npos || header.size() < 3 || header[0] != magic) {
        return {};
    }
    Parts parts{.checksum = header[2], .payload = bytes.substr(headerEnd + 1)};
    std::from_chars(std::to_address(header[1].begin()), std::to_address(header[1].end()), parts.format);
    return parts;
}

RunState readState(std::string_view payload, int format) {
    std::istringstream stream{std::string(payload)};
    BoundedArchive archive(stream, payload.size());
    Request chosen;
    archive(chosen);
    std::optional<ReservoirMeasurement> reservoir;
    if (format >= 4) {
        archive(reservoir);
    }
    RunState state{restored(chosen, reservoir)};
    archive(state.settings.automatic, state.roundEnds, state.outcome, state.wallSeconds, state.cpuSeconds,
            state.setUpCpuSeconds);
    state.work.setUp = readUnits(archive, format, state, true);
    state.work.production = readUnits(archive, format, state, false);
    if (format >= 2) {
        archive(state.pooled);
    }
    if (format >= 4) {
        archive(state.reservoirWallSeconds, state.reservoirCpuSeconds, state.refusal);
    }
    for (Contribution& run : format == 2 ? std::span(state.pooled) : std::span<Contribution>()) {
        for (PointEstimate& point : run.estimates.points) {
            methodNamed(run.contributor.method).estimating.migratePooled(state.settings.system, point);
        }
    }
    return state;
}

} // namespace

std::string encodeCheckpoint(const RunState& state) {
    const auto header = [](std::string_view sum) { return fmt::format("{} {} {}\n", magic, checkpointFormat, sum); };
    const std::size_t headerSize = header(checksum({})).size();
    std::ostringstream stream(std::string(headerSize, ' '), std::ios::ate);
    {
        // The settings are stored by key and as chosen, so that neither new settings nor new defaults affect a run.
        OutputArchive archive(stream);
        archive(resolvedValues(state.settings), state.settings.system.solvent.measured, state.settings.automatic,
                state.roundEnds, state.outcome, state.wallSeconds, state.cpuSeconds, state.setUpCpuSeconds);
        writeUnits(archive, state.work.setUp);
        writeUnits(archive, state.work.production);
        archive(state.pooled, state.reservoirWallSeconds, state.reservoirCpuSeconds, state.refusal);
    }
    std::string bytes = std::move(stream).str();
    bytes.replace(0, headerSize, header(checksum(std::string_view(bytes).substr(headerSize))));
    return bytes;
}

bool isIntactCheckpoint(std::string_view bytes) {
    const Parts parts = partsOf(bytes);
    return parts.format >= 1 && parts.checksum == checksum(parts.payload);
}

RunState decodeCheckpoint(std::string_view bytes, const std::string& source) {
    const Parts parts = partsOf(bytes);
    if (parts.format < 1) {
        throw InputError("", fmt::format("{} is damaged, or is not a checkpoint of Depletion Lab.", source));
    }
    checkFormat(parts.format, checkpointFormat, source);
    if (parts.checksum != checksum(parts.payload)) {
        throw InputError("", fmt::format("{} is damaged: its checksum does not match.", source));
    }
    try {
        return readState(parts.payload, parts.format);
    } catch (const std::exception& error) {
        throw InputError("", fmt::format("Cannot read {}: {}", source, error.what()));
    }
}

} // namespace depletion
