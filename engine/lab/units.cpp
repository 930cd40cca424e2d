#include "engine/lab/units.h"

#include "engine/base/files.h"
#include "engine/base/numbers.h"
#include "engine/base/text.h"

#include <algorithm>
#include <regex>
#include <set>

namespace depletion {
namespace {

/// Where a unit could stand, these are none.
constexpr std::string_view fillerWords = "of the mean avg average measured exp sim fit total tot eff ao dep depletion "
                                         "pair free force surface centre center to cc value data corrected bar";
/// These are units wherever they stand, and cannot be converted.
constexpr std::string_view vagueUnits = "arb arbitrary unit units au a.u a.u. px pixel pixels bohr hartree ry rydberg "
                                        "sigma σ eps epsilon ε kelvin cal reduced lj % percent rel relative";

std::string replacedAll(const std::string& text, const std::regex& pattern, const char* with) {
    return std::regex_replace(text, pattern, with);
}

/// In lower case, but for what case alone tells apart.
std::string plainTitle(std::string_view title) {
    static const std::regex angstrom(R"(([(\[/_] ?)A\b|\\AA)");
    static const std::regex mega("MeV");
    static const std::regex markup(R"(\\(mathrm|text|rm)|[\\${}])");
    static const std::regex argument(R"(([^ ])\([rhzxd]\))");
    static const std::regex opening("<|«|【|〔|〈");
    static const std::regex closing(">|»|】|〕|〉");
    const std::string plain =
        replacedAll(replacedAll(withPlainSigns(title.substr(0, 200)), opening, "("), closing, ")");
    const std::string cased = replacedAll(replacedAll(plain, angstrom, "$1Å"), mega, "10^6 eV");
    return replacedAll(replacedAll(lowerCase(cased), markup, ""), argument, "$1");
}

std::optional<std::size_t> unitSpelt(std::string_view text, std::span<const MeasuringUnit> units) {
    static const std::regex perMole(R"((/|per)[ _]*mole?|mole?\^?(-1|−1))");
    static const std::regex signs("^ *in |units? of|[ _.*-]|·|⋅");
    const std::string spelling = replacedAll(replacedAll(std::string(text), perMole, "mol"), signs, "");
    const auto found =
        std::ranges::find_if(units, [&](const MeasuringUnit& unit) { return isOneOf(spelling, unit.spellings); });
    return found == units.end() ? std::nullopt : std::optional<std::size_t>(found - units.begin());
}

std::vector<std::string> wordsIn(std::string_view text) {
    std::vector<std::string> words;
    for (const std::string_view word : split(text, " \t\n_/,;:=()[]\"#-")) {
        words.insert(words.end(), word.empty() ? 0 : 1, std::string(word));
    }
    return words;
}

bool isQuantity(const std::string& word) {
    return std::ranges::any_of(std::array{distanceWords, heightWords, potentialWords, otherPotentialWords, errorWords},
                               [&](std::string_view words) { return isOneOf(word, words); });
}

bool saysNoUnit(const std::string& word) {
    return isQuantity(word) || isOneOf(word, fillerWords) || readPlainInteger(word);
}

/// The longest end of it that is a unit. It follows a sign, or at once the name of a quantity.
std::optional<std::size_t> unitAtEnd(const std::string& text, std::span<const MeasuringUnit> units) {
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool begins = at == 0 || std::string_view(" _/,").find(text[at - 1]) != std::string_view::npos ||
                            (at + 1 < text.size() && isQuantity(text.substr(0, at)));
        if (const auto unit = begins ? unitSpelt(std::string_view(text).substr(at), units) : std::nullopt) {
            return unit;
        }
    }
    return {};
}

/// Whether anything follows "/", or other than a name follows "_", "," or "in", or it has a word that is surely a unit.
bool statesSomeUnit(const std::string& text) {
    const std::size_t mark = std::min(text.find_first_of("/_,"), text.find(" in "));
    const std::size_t slash = text.find('/');
    return std::ranges::any_of(wordsIn(text), [](const std::string& word) { return isOneOf(word, vagueUnits); }) ||
           (slash != std::string::npos && !trimmed(text.substr(slash + 1)).empty()) ||
           (mark != std::string::npos && !std::ranges::all_of(wordsIn(text.substr(mark)), saysNoUnit));
}

} // namespace

std::vector<MeasuringUnit> lengthUnits(const Sample& sample) {
    return {{"nm", "nm nanometre nanometres nanometer nanometers", 1},
            {"µm", "μm um mum micron microns micrometre micrometres micrometer micrometers", 1e3},
            {"m", "m metre metres meter meters", 1e9},
            {"σb", "σb sigmab", sample.bigDiameter},
            {"σs", "σs sigmas", sample.smallDiameter},
            {"Å", "Å å ang angstrom angstroms angstroem ångström Ångström", 0.1},
            {"pm", "pm", 1e-3},
            {"mm", "mm", 1e6},
            {"cm", "cm", 1e7}};
}

std::vector<MeasuringUnit> energyUnits(const Sample& sample) {
    const double joule = 1e21 / sample.kT();
    const double electronvolt = 1.602176634e-19 * joule;
    const double perMole = joule / 6.02214076e23;
    return {{"kT", "kt kbt rt", 1},
            {"pN nm", "pnnm zj", 1e-21 * joule},
            {"J", "j joule joules", joule},
            {"eV", "ev electronvolt electronvolts", electronvolt},
            {"kJ/mol", "kjmol kj", 1e3 * perMole},
            {"kcal/mol", "kcalmol kcal", 4184 * perMole},
            {"meV", "mev", 1e-3 * electronvolt},
            {"J/mol", "jmol", perMole},
            {"pN µm", "pnμm pnum aj", 1e-18 * joule},
            {"erg", "erg ergs", 1e-7 * joule}};
}

StatedUnit unitIn(std::string_view title, std::span<const MeasuringUnit> units) {
    static const std::regex brackets(R"([(\[]([^()\[\]]*)[)\]])");
    static const std::regex factor(R"(10 ?(\^|\*\*|-|−)|\de[-+]?\d|\b10+ ?[*a-z]|[x*] ?10|×|\b1/)");
    static const std::regex function(R"((-|−)[A-Za-z]|exp ?\(|[gpP]\([rhz]\))");
    const std::string plain = plainTitle(title);
    std::set<std::size_t> found;
    bool stated = false;
    for (std::sregex_iterator part(plain.begin(), plain.end(), brackets); part != std::sregex_iterator(); ++part) {
        const std::string inside = part->str(1);
        // A further row of titles may be a whole title.
        const std::vector<std::string> words = wordsIn(inside);
        const bool named = !words.empty() && isQuantity(words.front());
        if (const auto unit = named ? unitAtEnd(inside, units) : unitSpelt(inside, units)) {
            found.insert(*unit);
        }
        stated = stated || !std::ranges::all_of(words, saysNoUnit);
    }
    const std::string outside(trimmed(replacedAll(replacedAll(plain, brackets, ""), brackets, "")));
    if (const auto unit = unitAtEnd(outside, units)) {
        found.insert(*unit);
    }
    if (std::regex_search(plain, factor) ||
        std::regex_search(title.begin(), title.end(), function, std::regex_constants::match_continuous)) {
        return {true};
    }
    return {stated || !found.empty() || statesSomeUnit(outside),
            found.size() == 1 ? std::optional(*found.begin()) : std::nullopt};
}

std::vector<std::size_t> unitsNamedIn(std::string_view text, std::span<const MeasuringUnit> units) {
    constexpr std::size_t nearest = 4000;
    const std::vector<std::string> words =
        wordsIn(lowerCase(withPlainSigns(text.substr(text.size() - std::min(text.size(), nearest)))));
    std::vector<std::size_t> named;
    for (std::size_t i = 0; i < words.size(); ++i) {
        const bool afterNumber = i > 0 && readReal(words[i - 1]);
        const bool mayBeAnInitial =
            words[i].size() == 1 && (i == 0 || (words[i - 1] != "in" && !isQuantity(words[i - 1])));
        const auto ofTwo = i + 1 < words.size() ? unitSpelt(words[i] + words[i + 1], units) : std::nullopt;
        const auto unit = ofTwo || mayBeAnInitial ? ofTwo : unitSpelt(words[i], units);
        if (unit && !afterNumber) {
            named.push_back(*unit);
        }
        i += ofTwo || (words[i] == "pn") ? 1 : 0; // the nm of pN nm is no length
    }
    return named;
}

std::vector<std::string> wordsOfTitle(std::string_view title) {
    static const std::regex endsAWord(R"([0-9.*]+)");
    return wordsIn(replacedAll(plainTitle(title), endsAWord, " "));
}

} // namespace depletion
