#include "engine/inspect/files/question.h"

#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/base/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace depletion {
namespace {

constexpr std::array options{
    QuestionOption{"frame", "Frame", "N", "the last",
                   "From 0. By default the last is shown and all are checked. \"all\" shows the first with an "
                   "overlapping pair."},
    QuestionOption{"columns", "Columns", "NAMES", "by their titles",
                   "What each column holds: id, type, x, y, z, radius, diameter, frame, or _ to skip it."},
    QuestionOption{"diameter", "Diameter", "D", "as in the file",
                   "For all spheres, or by type: 1=10,2=1. Needed if the file has none."},
    QuestionOption{"box", "Box", "X,Y,Z", "as in the file",
                   "The sides of the periodic box, one for a cube, or \"none\". Needed if the file has none."},
    QuestionOption{"depletant", "Depletant", "hard|ideal", "as in the file",
                   "Ideal small spheres may overlap each other."},
    QuestionOption{"first-id", "First id", "N", "0", "Where the file has no ids, they count from this; by default 0."},
    QuestionOption{"tolerance", "Tolerance", "T", "its rounding",
                   "Shallower overlaps are listed apart; by default the file's rounding."},
    QuestionOption{"probe-at", "Probe at", "X,Y,Z", "x y z", "Counts the spheres that overlap a probe there."},
    QuestionOption{"probe-diameter", "Probe diameter", "D", "a length", "The diameter of that probe."},
    QuestionOption{"probe-id", "Or probe sphere", "ID", "its id", "Takes one of the file's spheres for the probe."},
    QuestionOption{"probe", "Probe", "shell|sphere", "shell, or the file's",
                   "Spheres wholly inside a shell do not overlap it."},
    QuestionOption{"expect", "Your list", "IDS.txt", "a file of ids",
                   "Your own list of overlapping spheres, to compare with."},
    QuestionOption{"start", "Start", "ID", "a sphere's id", "The sphere with which a move starts."},
    QuestionOption{"pivot", "Pivot", "X,Y,Z", "x y z", "Builds the cluster of method IV."},
    QuestionOption{"mirror", "Or mirror", "X", "its x", "Builds the move of method V."},
    QuestionOption{"after", "Your result", "FILE", "an XYZ file",
                   "Your configuration after that move, to compare with."},
};

class Parser {
public:
    Parser(const QuestionText& text, Notation notation) : text_(text), notation_(notation) {}

    bool has(std::string_view key) const { return text_.contains(key); }
    std::string typed(std::string_view key) const { return has(key) ? text_.find(key)->second : ""; }
    std::string word(std::string_view key) const { return lowerCase(trimmed(typed(key))); }

    [[noreturn]] void refuse(std::string_view key, std::string_view wanted) const {
        throw InputError(std::string(key), fmt::format("{} must be {}, not \"{}\".", key, wanted, typed(key)));
    }

    /// Whether it is the second of the two.
    std::optional<bool> choice(std::string_view key, std::string_view first, std::string_view second) const {
        if (has(key) && word(key) != first && word(key) != second) {
            refuse(key, fmt::format("{} or {}", first, second));
        }
        return has(key) ? std::optional(word(key) == second) : std::nullopt;
    }

    std::optional<std::int64_t> integer(std::string_view key, std::string_view wanted = "a whole number") const {
        const auto value = typed(key).find(',') == std::string::npos ? readInteger(word(key)) : std::nullopt;
        if (has(key) && !value) {
            refuse(key, wanted);
        }
        return value;
    }

    std::optional<double> number(std::string_view key, double lowest, std::string_view wanted) const {
        return has(key) ? std::optional(numberIn(word(key), key, lowest, wanted)) : std::nullopt;
    }

    std::optional<Position> triple(std::string_view key, double lowest, std::string_view wanted) const {
        if (!has(key)) {
            return {};
        }
        const std::vector<std::string> parts = items(key);
        if (parts.size() != 3) {
            refuse(key, wanted);
        }
        const auto part = [&](std::size_t i) { return numberIn(parts[i], key, lowest, wanted); };
        return Position{part(0), part(1), part(2)};
    }

    std::optional<Position> box() const {
        const char* wanted = "one side or three, each above 0, or none";
        if (readReal(word("box")) && (notation_ == Notation::form || items("box").size() == 1)) {
            const double side = *number("box", 1 / largestReal, wanted);
            return Position{side, side, side};
        }
        return triple("box", 1 / largestReal, wanted);
    }

    std::map<std::string, double, std::less<>> diameters() const {
        const char* wanted = "a number above 0, or one for each type as in 1=10,2=1";
        if (has("diameter") && typed("diameter").find('=') == std::string::npos) {
            return {{"", *number("diameter", 1 / largestReal, wanted)}};
        }
        std::map<std::string, double, std::less<>> byType;
        for (const std::string& item : items("diameter")) {
            const std::vector<std::string_view> sides = split(item, "=");
            if (sides.size() != 2 || sides[0].empty() ||
                !byType.emplace(sides[0], numberIn(sides[1], "diameter", 1 / largestReal, wanted)).second) {
                refuse("diameter", wanted);
            }
        }
        return byType;
    }

private:
    double numberIn(std::string_view part, std::string_view key, double lowest, std::string_view wanted) const {
        const std::optional<double> value = readReal(part);
        if (value && notation_ == Notation::options && part.find(',') != std::string_view::npos) {
            refuse(key, "written with a decimal point");
        }
        if (!value || *value < lowest || *value > largestReal) {
            refuse(key, wanted);
        }
        return *value;
    }

    /// Commas separate them, unless spaces or semicolons do.
    std::vector<std::string> items(std::string_view key) const {
        const std::string all(trimmed(typed(key)));
        std::vector<std::string> parts;
        for (const std::string_view part : split(all, all.find_first_of("; \t") == std::string::npos ? "," : "; \t")) {
            if (!part.empty() && part != ",") {
                parts.emplace_back(part.substr(0, part.find_last_not_of(',') + 1));
            }
        }
        return parts;
    }

    const QuestionText& text_;
    Notation notation_;
};

void checkCombination(const Parser& given) {
    const auto needs = [&](const char* key, const char* other, const char* alternative = nullptr) {
        if (given.has(key) && !given.has(other) && (alternative == nullptr || !given.has(alternative))) {
            throw InputError(other, fmt::format("{} needs {}{}{} too.", key, other, alternative ? " or " : "",
                                                alternative ? alternative : ""));
        }
    };
    for (const auto& [first, second] : {std::pair("probe-at", "probe-id"), {"pivot", "mirror"}}) {
        if (given.has(first) && given.has(second)) {
            throw InputError(second, fmt::format("Give {} or {}, not both.", first, second));
        }
    }
    needs("probe-at", "probe-diameter");
    needs("pivot", "start");
    needs("mirror", "start");
    needs("start", "pivot", "mirror");
    needs("after", "pivot", "mirror");
}

} // namespace

std::span<const QuestionOption> questionOptions() {
    return options;
}

Question parseQuestion(const QuestionText& text, Notation notation) {
    const Parser given(text, notation);
    Question question;
    question.firstFaultyFrame = given.word("frame") == "all";
    if (given.has("frame") && !question.firstFaultyFrame) {
        const char* wanted = "a whole number from 0, or all";
        const std::int64_t frame = *given.integer("frame", wanted);
        if (frame < 0) {
            given.refuse("frame", wanted);
        }
        question.frame = frame;
    }
    if (given.has("columns")) {
        question.columns = parseColumns(given.typed("columns"));
    }
    question.ideal = given.choice("depletant", "hard", "ideal");
    question.firstId = given.integer("first-id");
    question.diameters = given.diameters();
    question.noBox = given.word("box") == "none";
    if (!question.noBox) {
        question.box = given.box();
    }
    question.tolerance = given.number("tolerance", 0, "a number from 0");
    question.probeAt = given.triple("probe-at", -largestReal, "three coordinates");
    question.probeDiameter = given.number("probe-diameter", 1 / largestReal, "a number above 0");
    question.probeId = given.integer("probe-id");
    if (const std::optional<bool> sphere = given.choice("probe", "shell", "sphere")) {
        question.probe = *sphere ? Probe::sphere : Probe::shell;
    }
    for (const char* key : {"expect", "after"}) {
        if (given.has(key) && given.typed(key).empty()) {
            given.refuse(key, "the name of a file");
        }
    }
    question.expect = given.typed("expect");
    question.pivot = given.triple("pivot", -largestReal, "three coordinates");
    question.mirror = given.number("mirror", -largestReal, "a number");
    question.start = given.integer("start");
    question.after = given.typed("after");
    checkCombination(given);
    return question;
}

} // namespace depletion
