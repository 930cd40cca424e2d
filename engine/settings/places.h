#pragma once

// Between the value of a setting and its member of `Settings`.

#include "engine/base/input_error.h"
#include "engine/settings/limits.h"
#include "engine/settings/setting_table.h"

#include <algorithm>
#include <fmt/format.h>

namespace depletion {

/// A choice is stored as its place in the list of choices, or as whether it is the first of them.
template <class Member>
Member memberFrom(const SettingSpec& spec, const SettingValue& value) {
    if constexpr (std::is_enum_v<Member> || std::is_same_v<Member, bool>) {
        const auto index =
            std::ranges::find(spec.choices, std::get<std::string>(value), &SettingChoice::name) - spec.choices.begin();
        return static_cast<Member>(std::is_enum_v<Member> ? index : 1 - index);
    } else if constexpr (std::is_integral_v<Member>) {
        return static_cast<Member>(std::get<std::int64_t>(value));
    } else if constexpr (std::is_same_v<Member, std::array<double, 3>>) {
        const auto& sides = std::get<std::vector<double>>(value);
        if (sides.size() != 3) {
            throw InputError(spec.key, fmt::format("{} must have three sides, not {}.", spec.key, sides.size()));
        }
        return {sides[0], sides[1], sides[2]};
    } else if constexpr (requires { Member().has_value(); }) {
        return std::get<typename Member::value_type>(value);
    } else {
        return std::get<Member>(value);
    }
}

template <class Member>
SettingValue valueFrom(const SettingSpec& spec, const Member& member) {
    if constexpr (std::is_enum_v<Member> || std::is_same_v<Member, bool>) {
        const auto index = static_cast<std::size_t>(member);
        return spec.choices.at(std::is_enum_v<Member> ? index : 1 - index).name;
    } else if constexpr (std::is_integral_v<Member>) {
        return std::int64_t{member};
    } else if constexpr (std::is_same_v<Member, std::array<double, 3>>) {
        return std::vector(member.begin(), member.end());
    } else if constexpr (requires { member.has_value(); }) {
        return member ? SettingValue(*member) : Automatic{};
    } else {
        return member;
    }
}

/// `member` returns a reference to it, from settings that may be const.
template <class Access>
SettingPlace placeAt(Access member) {
    return {[member](const SettingSpec& spec, const SettingValue& value, Settings& settings) {
                member(settings) = memberFrom<std::remove_reference_t<decltype(member(settings))>>(spec, value);
            },
            [member](const SettingSpec& spec, const Settings& settings) { return valueFrom(spec, member(settings)); }};
}

template <class Member>
SettingPlace inTuning(Member Tuning::* member) {
    return placeAt([member](auto& settings) -> auto& { return settings.tuning.*member; });
}

/// It is no setting where it follows from the activity.
inline SettingPlace placeOfEta() {
    return {placeAt([](auto& settings) -> auto& { return settings.system.solvent.eta; }).store,
            [](const SettingSpec& /*spec*/, const Settings& settings) {
                return settings.system.solvent.givenActivity ? SettingValue() : settings.system.solvent.eta;
            }};
}

/// A wall has none.
inline SettingPlace placeOfSizeA() {
    return {placeAt([](auto& settings) -> auto& { return settings.system.sizeA; }).store,
            [](const SettingSpec& /*spec*/, const Settings& settings) {
                return settings.system.atWall() ? SettingValue() : settings.system.sizeA;
            }};
}

/// They are kept as the separations. A stored run has both, and r has the last digit.
inline SettingPlace placeOfGaps() {
    return {[](const SettingSpec& /*spec*/, const SettingValue& value, Settings& settings) {
                settings.byGap = true;
                if (settings.separations.empty()) {
                    settings.separations = separationsAtGaps(settings.system, std::get<std::vector<double>>(value));
                }
            },
            [](const SettingSpec& /*spec*/, const Settings& settings) {
                std::vector<double> gaps = settings.separations;
                for (double& value : gaps) {
                    value = settings.system.roundedGap(value);
                }
                return settings.byGap ? SettingValue(gaps) : Automatic{};
            }};
}

} // namespace depletion
