// HOOMD-blue's schema for GSD, after its specification at gsd.readthedocs.io.

#include "engine/base/files.h"
#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/formats/frames.h"
#include "engine/formats/gsd_file.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace depletion {
namespace {

/// The chunks that hold for one frame: its own, or else those of frame 0.
class HoomdFrame {
public:
    HoomdFrame(const GsdFile& file, std::size_t index, const std::string& source)
        : file_(file), index_(index), source_(source) {
        const double count = numberIn(find("particles/N", 1), 0);
        if (count < 0 || count > mostSpheresInFile) {
            refuse(fmt::format("claims {} spheres. The limit is {} million", count, mostSpheresInFile / 1'000'000));
        }
        count_ = static_cast<std::size_t>(count);
    }

    FileFrame read() const {
        FileFrame frame{.source = source_, .format = "GSD"};
        readBox(frame);
        readCentres(frame);
        const std::vector<std::size_t> typeIds = readTypes(frame);
        readDiameters(typeIds, frame);
        if (const GsdChunk* ideal = find("log/depletion/ideal", 1)) {
            frame.own = {(*ideal)[0] != 0, numberIn(find("log/depletion/probe_is_sphere", 1), 0) != 0,
                         numberIn(find("log/depletion/additive", 1), 1) != 0};
            if (const GsdChunk* wall = find("log/depletion/wall", 2)) {
                frame.own->wall = {finite(*wall, 0), finite(*wall, 1)};
            }
        }
        return frame;
    }

private:
    [[noreturn]] void refuse(const std::string& cause) const {
        throw InputError("", fmt::format("{} {}.", source_, cause));
    }

    /// Null if there is none. It must have this `size`, if one is given.
    const GsdChunk* find(std::string_view name, std::optional<std::size_t> size = {}) const {
        const GsdChunk* chunk = file_.chunk(index_, name);
        chunk = chunk ? chunk : file_.chunk(0, name);
        if (chunk != nullptr && size && chunk->size() != size) {
            refuse(fmt::format("has {} in {}, and should have {}", counted(chunk->size(), "number"), name, *size));
        }
        return chunk;
    }

    /// That of frame 0 holds only for as many spheres.
    const GsdChunk* ofEach(std::string_view name, std::size_t columns) const {
        const GsdChunk* first = file_.chunk(0, name);
        return file_.chunk(index_, name) || (first && first->rows == count_) ? find(name, count_ * columns) : nullptr;
    }

    double finite(const GsdChunk& chunk, std::size_t element) const {
        const double value = chunk[element];
        if (!(std::abs(value) <= largestReal)) {
            refuse(fmt::format("has {} where a finite number should be", value));
        }
        return value;
    }

    double numberIn(const GsdChunk* chunk, double otherwise) const { return chunk ? finite(*chunk, 0) : otherwise; }

    void readBox(FileFrame& frame) const {
        const GsdChunk* box = find("configuration/box", 6);
        for (std::size_t axis = 0; axis < 3; ++axis) {
            frame.sides[axis] = box ? finite(*box, axis) : 1;
            frame.tilted = frame.tilted || (box != nullptr && (*box)[3 + axis] != 0);
        }
        frame.low = frame.sides * -0.5;
        frame.periodic = {true, true, true};
        frame.planar = numberIn(find("configuration/dimensions", 1), 3) == 2 || frame.sides[2] == 0;
    }

    void readCentres(FileFrame& frame) const {
        const GsdChunk* places = ofEach("particles/position", 3);
        if (!places && count_ > 1) {
            refuse(fmt::format("has no positions for its {} spheres", count_));
        }
        frame.centres.resize(count_);
        for (std::size_t i = 0; places && i < count_; ++i) {
            frame.centres[i] = {finite(*places, 3 * i), finite(*places, 3 * i + 1),
                                frame.planar ? 0 : finite(*places, 3 * i + 2)};
        }
        // A pair across the box has the rounding of its side too.
        frame.rounding.atLeast(places && places->holdsFloats() ? floatStepAt(std::ranges::max(frame.sides)) : 0);
    }

    std::vector<std::size_t> readTypes(FileFrame& frame) const {
        constexpr std::size_t longestName = 100;
        const GsdChunk* names = find("particles/types");
        const GsdChunk* ids = ofEach("particles/typeid", 1);
        std::map<std::size_t, std::string> known;
        std::vector<std::size_t> typeIds;
        for (std::size_t i = 0; i < count_; ++i) {
            const double id = ids ? finite(*ids, i) : 0;
            if (id < 0 || id >= (names ? static_cast<double>(names->rows) : 1)) {
                refuse(fmt::format("gives sphere {} the type {}, which has no name", i, id));
            }
            const auto [type, isNew] = known.try_emplace(typeIds.emplace_back(static_cast<std::size_t>(id)), "A");
            if (isNew && names) {
                type->second = decodeText(names->text(type->first).substr(0, longestName), source_);
            }
            frame.types.push_back(type->second);
        }
        return typeIds;
    }

    /// Monte Carlo of hard shapes keeps their size by type, and pays no heed to particles/diameter. It is 0 for a shape
    /// that is no sphere.
    std::optional<double> diameterOfType(std::size_t type) const {
        if (const GsdChunk* radii = find("state/hpmc/sphere/radius"); radii && type < radii->size()) {
            return 2 * finite(*radii, type);
        }
        const GsdChunk* shapes = find("particles/type_shapes");
        const nlohmann::json shape =
            nlohmann::json::parse(shapes && type < shapes->rows ? shapes->text(type) : "", nullptr, false);
        if (!shape.is_object() || !shape.contains("type")) {
            return {};
        }
        const bool isSphere = shape["type"] == "Sphere" && shape.contains("diameter") && shape["diameter"].is_number();
        return isSphere ? std::min(shape["diameter"].get<double>(), largestReal) : 0;
    }

    void readDiameters(const std::vector<std::size_t>& typeIds, FileFrame& frame) const {
        const GsdChunk* stored = ofEach("particles/diameter", 1);
        std::map<std::size_t, std::optional<double>> byType;
        std::string& note = frame.noteOnDiameters;
        for (std::size_t i = 0; i < count_; ++i) {
            const auto [type, isNew] = byType.try_emplace(typeIds[i]);
            type->second = isNew ? diameterOfType(type->first) : type->second;
            const double own = stored ? finite(*stored, i) : 1;
            const double diameter = frame.diameters.emplace_back(type->second.value_or(own));
            if (diameter < 1 / largestReal) {
                frame.notes.push_back(fmt::format("Type {} is no sphere of a size above 0.", frame.types[i]));
                frame.diameters.clear();
                return;
            }
            if (!stored && !type->second) {
                note = "The file gives no diameters, so by the rules of GSD they are 1.";
            } else if (stored && std::abs(diameter - own) > 1e-6 * diameter) {
                note = "The diameters are those of the types' shapes. particles/diameter has others.";
            }
        }
    }

    const GsdFile& file_;
    std::size_t index_;
    const std::string& source_;
    std::size_t count_ = 0;
};

class GsdFrames final : public Frames {
public:
    GsdFrames(std::string_view bytes, const std::string& name) : file_(bytes, name) {
        if (file_.schema() != "hoomd") {
            throw InputError("", name + " is a GSD file, but not with the schema of HOOMD-blue.");
        }
        if (file_.cutShort()) {
            notes.push_back(fmt::format("The file ends within frame {}, which is left out.", file_.frames()));
        }
    }

    std::size_t count() const override { return file_.frames(); }
    FileFrame read(std::size_t index, const std::string& source) const override {
        return HoomdFrame(file_, index, source).read();
    }
    Excerpt excerpt(std::size_t /*index*/) const override { return {.declared = true}; }

private:
    GsdFile file_;
};

} // namespace

std::unique_ptr<Frames> gsdFrames(std::string_view bytes, const std::string& name, const ColumnNames& columns) {
    if (!GsdFile::beginsSo(bytes)) {
        return nullptr;
    }
    if (!columns.empty()) {
        throw InputError("columns", name + " is a GSD file, which has no columns to name.");
    }
    return std::make_unique<GsdFrames>(bytes, name);
}

} // namespace depletion
