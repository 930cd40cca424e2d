#include "engine/settings/resolve.h"

#include "engine/methods/method.h"
#include "engine/model/box.h"
#include "engine/settings/automatic.h"
#include "engine/settings/input_error.h"
#include "engine/settings/setting_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

constexpr double mostSpheres = 1e7;
constexpr double mostBytes = 16e9;

/// Hands out the checked values of a request, and notes which were left automatic.
class Reader {
public:
    Reader(const Request& request, Settings& settings) : settings_(settings) {
        for (const auto& [key, value] : request) {
            const SettingValue checked = checkedSetting(key, value);
            if (!std::holds_alternative<Automatic>(checked) && checked != SettingValue("auto")) {
                given_[key] = checked;
            }
        }
    }

    const Request& given() const { return given_; }

    template <class Value>
    std::optional<Value> find(const std::string& key) const {
        const auto found = given_.find(key);
        return found == given_.end() ? std::nullopt : std::optional(std::get<Value>(found->second));
    }

    /// As given, or the table's default.
    template <class Value>
    Value get(const std::string& key) const {
        return find<Value>(key).value_or(std::get<Value>(parseSetting(key, settingSpec(key).fallback)));
    }

    /// As given, or `automatic`.
    template <class Value>
    Value get(const std::string& key, const Value& automatic) {
        if (!given_.contains(key)) {
            settings_.automatic.insert(key);
        }
        return find<Value>(key).value_or(automatic);
    }

    /// The choices of a setting are listed in the order of its enumeration.
    template <class Enum>
    Enum choice(const std::string& key) const {
        const auto& choices = settingSpec(key).choices;
        return static_cast<Enum>(std::ranges::find(choices, get<std::string>(key), &SettingChoice::name) -
                                 choices.begin());
    }

    Budget budget(const Budget& otherwise) const {
        const Budget budget{find<double>("error"), find<double>("seconds"), find<std::int64_t>("sweeps")};
        return budget == Budget{} ? otherwise : budget;
    }

private:
    Settings& settings_;
    Request given_;
};

template <class Enum>
std::string nameOf(const char* key, Enum value) {
    return settingSpec(key).choices.at(static_cast<std::size_t>(value)).name;
}

std::vector<double> ascending(std::vector<double> separations) {
    std::ranges::sort(separations);
    const auto same = [](double first, double second) { return second - first < 1e-11; };
    separations.erase(std::unique(separations.begin(), separations.end(), same), separations.end());
    if (separations.size() > mostSeparations) {
        throw InputError("r", fmt::format("r may have at most {} values.", mostSeparations));
    }
    return separations;
}

void readFluid(Reader& reader, Settings& settings) {
    settings.mixture.eta = reader.get<double>("eta");
    settings.mixture.depletant = reader.choice<Depletant>("depletant");
    if (settings.mixture.depletant == Depletant::hard && settings.mixture.eta > densestHardFluid) {
        throw InputError("eta", fmt::format("eta must be a number {}, not {}.", settingSpec("eta").describeRange(),
                                            settings.mixture.eta));
    }
    settings.sampler = reader.choice<Sampler>("sampler");
    settings.seed = reader.find<std::int64_t>("seed").value_or(freshSeed());
    settings.threads = static_cast<int>(reader.get<std::int64_t>("threads", automaticThreads()));
}

void readBox(Reader& reader, Settings& settings, const std::array<double, 3>& automatic) {
    const auto sides = reader.get("box", std::vector(automatic.begin(), automatic.end()));
    if (sides.size() != 3) {
        throw InputError("box", fmt::format("box must have three sides, not {}.", sides.size()));
    }
    std::ranges::copy(sides, settings.box.begin());

    const char* culprit = settings.automatic.contains("box") ? "q" : "box";
    if (std::ranges::max(sides) / settings.mixture.q > longestBoxSide) {
        throw InputError("box", fmt::format("A side of the box must be at most {} small diameters, which is {:g} σb.",
                                            longestBoxSide, longestBoxSide * settings.mixture.q));
    }
    if (settings.expectedSpheres() > mostSpheres) {
        throw InputError(culprit, fmt::format("The box would hold {:.3g} million small spheres, and the limit is 10 "
                                              "million. Choose a larger q, a lower eta, or a smaller r or box.",
                                              settings.expectedSpheres() / 1e6));
    }
}

/// The least box in which no big sphere comes within the range of W of a periodic image, rounded up.
std::array<double, 3> leastBox(const Mixture& mixture, double largestSeparation) {
    const double width = 1 + std::ceil(mixture.range() * mixture.q * 1000 - 1e-6) / 1000;
    return {largestSeparation + width, width, width};
}

bool fits(const Settings& settings) {
    const auto least = leastBox(settings.mixture, settings.separations.back());
    return std::ranges::equal(settings.box, least, [](double side, double needed) { return side > needed - 1e-9; });
}

void checkMemory(const Settings& settings) {
    // A unit holds its spheres, and 33 transition matrices of 40 bytes a level; a checkpoint copies all of it.
    const double levels = 1.5 * settings.mixture.density() * settings.mixture.overlapVolume(settings.probe) + 10;
    const double bytes = 2 * methodOf(settings).cost(settings).units *
                         (sizeof(Point) * settings.expectedSpheres() + 1320 * levels + 1e4);
    if (bytes > mostBytes) {
        throw InputError("r", fmt::format("This run would need about {:.0f} GB of memory, and the limit is {:.0f} GB. "
                                          "Ask for fewer values of r, fewer replicas or a larger q.",
                                          bytes / 1e9, mostBytes / 1e9));
    }
}

void refuseUnused(const Request& given, const std::string& method) {
    for (const auto& [key, value] : given) {
        if (!settingSpec(key).usedBy(method)) {
            throw InputError(key, fmt::format("The method {} does not use the setting {}.", method, key));
        }
    }
}

} // namespace

Settings resolve(const Request& request) {
    Settings settings;
    Reader reader(request, settings);
    settings.method = reader.get("method", std::string(registeredMethods().front().name));
    refuseUnused(reader.given(), settings.method);
    settings.mixture.q = reader.get<double>("q");
    readFluid(reader, settings);
    settings.probe = reader.choice<Probe>("probe");
    settings.weights = reader.get<std::string>("weights") == "on";
    settings.separations = ascending(reader.get("r", automaticSeparations(settings.mixture)));

    readBox(reader, settings, automaticBox(settings.mixture, settings.separations.back()));
    if (!fits(settings)) {
        throw InputError("box", fmt::format("box must be at least {:g} σb for r = {}, or a big sphere would feel a "
                                            "periodic image. It is {} σb.",
                                            fmt::join(leastBox(settings.mixture, settings.separations.back()), " × "),
                                            settings.separations.back(), fmt::join(settings.box, " × ")));
    }

    settings.subvolume = reader.get("subvolume", automaticSubvolume(settings));
    settings.subvolumeRate = reader.get("subvolume_rate", automaticSubvolumeRate(settings));
    settings.weightInterval = reader.get("weight_interval", automaticWeightInterval(settings));
    settings.replicas = static_cast<int>(reader.get<std::int64_t>("replicas", automaticReplicas(settings)));
    settings.budget = reader.budget({.error = 0.1, .seconds = 600});
    checkMemory(settings);
    return settings;
}

Settings resolveBulk(const Request& request) {
    Settings settings;
    settings.method = bulkMethodName;
    Reader reader(request, settings);
    readFluid(reader, settings); // q stays 1, so the box is in σs
    readBox(reader, settings, {10, 10, 10});
    if (std::ranges::min(settings.box) < 3) {
        throw InputError("box", "Each side of the reservoir's box must be at least 3 small diameters.");
    }
    settings.replicas = static_cast<int>(reader.get<std::int64_t>("replicas", 4));
    settings.budget = reader.budget({.error = 0.0005, .seconds = 600});
    return settings;
}

Settings extended(const Settings& settings, const Request& changes) {
    Settings result = settings;
    const Reader reader(changes, result);
    for (const auto& [key, value] : changes) {
        if (key != "r" && key != "threads" && !budgetOf(changes).contains(key)) {
            throw InputError(
                key, fmt::format("A run cannot go on with another value of {}. Start a new run for that.", key));
        }
    }
    result.budget = reader.budget(settings.budget);

    if (const auto threads = reader.find<std::int64_t>("threads")) {
        result.threads = static_cast<int>(*threads);
        result.automatic.erase("threads");
    } else if (changes.contains("threads") || result.automatic.contains("threads")) {
        result.threads = automaticThreads(); // the run may have moved to another machine
        result.automatic.insert("threads");
    }

    for (const double r : reader.find<std::vector<double>>("r").value_or(std::vector<double>())) {
        const auto next = std::ranges::lower_bound(settings.separations, r - 1e-11);
        if (next == settings.separations.end() || *next > r + 1e-11) {
            result.separations.push_back(r);
        }
    }
    result.separations = ascending(result.separations);
    if (result.separations == settings.separations) {
        return result;
    }
    if (!fits(result)) {
        throw InputError("r",
                         fmt::format("r = {} does not fit this run's box, which allows r from 1 to {:g}. Start a new "
                                     "run for it.",
                                     result.separations.back(), result.box[0] - leastBox(result.mixture, 0)[0]));
    }
    result.automatic.erase("r");
    if (result.box != automaticBox(result.mixture, result.separations.back())) {
        result.automatic.erase("box");
    }
    checkMemory(result);
    return result;
}

Request chosenValues(const Settings& settings) {
    Request values{{"method", settings.method},
                   {"q", settings.mixture.q},
                   {"eta", settings.mixture.eta},
                   {"depletant", nameOf("depletant", settings.mixture.depletant)},
                   {"r", settings.separations},
                   {"probe", nameOf("probe", settings.probe)},
                   {"sampler", nameOf("sampler", settings.sampler)},
                   {"weights", settings.weights ? "on" : "off"},
                   {"box", std::vector(settings.box.begin(), settings.box.end())},
                   {"subvolume", settings.subvolume},
                   {"subvolume_rate", settings.subvolumeRate},
                   {"weight_interval", settings.weightInterval},
                   {"replicas", std::int64_t{settings.replicas}},
                   {"seed", settings.seed},
                   {"threads", std::int64_t{settings.threads}}};
    const auto addLimit = [&values](const char* key, const auto& limit) {
        if (limit) {
            values[key] = *limit;
        }
    };
    addLimit("error", settings.budget.error);
    addLimit("seconds", settings.budget.seconds);
    addLimit("sweeps", settings.budget.sweeps);
    std::erase_if(values, [&](const auto& entry) { return !settingSpec(entry.first).usedBy(settings.method); });
    return values;
}

Request givenValues(const Settings& settings) {
    Request values = chosenValues(settings);
    for (auto& [key, value] : values) {
        if (settings.automatic.contains(key)) {
            value = Automatic{};
        }
    }
    return values;
}

std::vector<Warning> warningsAbout(const Settings& settings) {
    std::vector<Warning> warnings;
    const Mixture& mixture = settings.mixture;
    if (mixture.depletant == Depletant::hard && mixture.eta > 0.35) {
        warnings.push_back({"eta", "Above η = 0.35 an insertion rarely finds room, so the run will be very slow."});
    }
    const double overlaps = mixture.density() * mixture.overlapVolume(settings.probe);
    if (!settings.weights && overlaps > 6) {
        warnings.push_back(
            {"weights", fmt::format("The probe has about {:.0f} overlaps. Without weights it will hardly "
                                    "ever have none, and the run will stall.",
                                    overlaps)});
    }
    if (settings.probe == Probe::sphere && mixture.q < 0.2) {
        warnings.push_back({"probe", "At this size ratio the shell gives the same W several times faster."});
    }
    return warnings;
}

} // namespace depletion
