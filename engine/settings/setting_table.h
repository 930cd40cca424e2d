#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace depletion {

/// The highest η for hard depletants. They freeze at 0.49, and transfers stop relaxing them well before.
inline constexpr double densestHardFluid = 0.45;
inline constexpr std::size_t mostSeparations = 10'000;
/// The choice of method that compares every one that suits the state.
inline constexpr std::string_view everyMethod = "all";

/// Those of `text` say where a run comes from or goes, and have no field in the form.
enum class SettingKind { choice, number, integer, list, text };

struct SettingChoice {
    std::string name;  ///< as in files: "umbrella"
    std::string label; ///< as in the form: "III · Umbrella sampling"
    std::string help;  ///< one line
    std::string alias{};
};

/// The one declaration of a setting. Options, the settings file, form fields and the reference page come from it.
struct SettingSpec {
    std::string key;   ///< in files; the option is "--" + key, with hyphens for underscores
    std::string label; ///< an underscore makes the next letter a subscript
    SettingKind kind = SettingKind::number;
    std::string unit{};
    double lowest = 0; ///< of a number, an integer or each item of a list
    double highest = 0;
    std::vector<SettingChoice> choices{};
    /// The default, as it would be typed. Empty if it is automatic or, for a budget, absent.
    std::string fallback{};
    /// How the automatic value is chosen, in a few words.
    std::string automatic{};
    std::string help{};
    /// The methods that use it. Empty: all of them.
    std::vector<std::string> methods{};
    /// It may be a list, which asks for one run for each item.
    bool mayVary = false;

    bool takesList() const { return kind == SettingKind::list || (kind == SettingKind::number && mayVary); }
    bool usedBy(std::string_view method) const;
    /// "from 0.01 to 1", "hard or ideal".
    std::string describeRange() const;
};

std::span<const SettingSpec> settingTable();

/// Throws InputError for an unknown key, and suggests the nearest one.
const SettingSpec& settingSpec(std::string_view key);

} // namespace depletion
