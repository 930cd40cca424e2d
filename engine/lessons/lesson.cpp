#include "engine/lessons/lesson.h"

#include "engine/base/files.h"
#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/base/text.h"
#include "engine/formats/lines.h"
#include "engine/lessons/lesson_blocks.h"
#include "engine/lessons/markdown.h"

#include <fmt/format.h>

#include <algorithm>

namespace depletion {
namespace {

constexpr std::uintmax_t mostBytes = 1'000'000;
/// A lesson that states none has format 1.
constexpr int lessonFormat = 1;
constexpr std::string_view verdictName = "prediction";

/// Cuts a lesson into steps, and takes the blocks and the choices out of their text. The rest is left to the window.
class LessonReader {
public:
    LessonReader(std::string_view text, std::string source)
        : lines_(split(text, "\n")), outline_(outlineOf(text)), source_(std::move(source)) {}

    Lesson read() {
        for (; next_ < lines_.size(); ++next_) {
            const std::string_view line = trimmed(lines_[next_]);
            if (begins(Kind::fenced)) {
                readBlock(outline_.at(next_));
            } else if (const auto words = fieldsOf(line);
                       words.size() == 4 && words[0] == "<!--" && lowerCase(words[1]) == "format") {
                checkFormat(readInteger(words[2]).value_or(1), lessonFormat, source_);
            } else if (begins(Kind::title) && line.starts_with("# ") && lesson_.title.empty()) {
                lesson_.title = trimmed(line.substr(2));
            } else if (begins(Kind::heading) && line.starts_with("## ")) {
                endStep();
                lesson_.steps.push_back({std::string(trimmed(line.substr(3)))});
                heading_ = next_;
            } else if (!readChoice(line) && (!line.empty() || !lesson_.steps.empty())) {
                step().text += std::string(lines_[next_]) + '\n';
                noteQuoted(line);
            }
        }
        endStep();
        if (lesson_.title.empty() || lesson_.steps.empty()) {
            throw InputError("", source_ + " is not a lesson: it needs a line \"# Title\", and steps that each begin "
                                           "with a line \"## Heading\".");
        }
        return std::move(lesson_);
    }

private:
    using Kind = MarkdownBlock::Kind;

    bool begins(Kind kind) const { return outline_.contains(next_) && outline_.at(next_).kind == kind; }

    [[noreturn]] void refuse(std::size_t line, const std::string& cause) const {
        throw InputError("", fmt::format("{}, line {}: {}", source_, line + 1, cause));
    }

    /// Names the line in an error that does not.
    template <class Action>
    void at(std::size_t line, Action action) const {
        try {
            action();
        } catch (const InputError& error) {
            if (std::string_view(error.what()).starts_with(source_ + ", line")) {
                throw;
            }
            refuse(line, error.what());
        }
    }

    /// Text above the first heading is a step of its own.
    LessonStep& step() {
        if (lesson_.steps.empty()) {
            lesson_.steps.push_back({"Introduction"});
        }
        return lesson_.steps.back();
    }

    bool readChoice(std::string_view line) {
        const std::string mark = lowerCase(line.substr(std::min<std::size_t>(1, line.size()), 5));
        const bool isChoice = begins(Kind::listItem) && (mark == " [ ] " || mark == " [x] ");
        if (isChoice) {
            step().choices.push_back({std::string(trimmed(line.substr(6))), mark == " [x] "});
        }
        return isChoice;
    }

    void noteQuoted(std::string_view line) {
        for (std::size_t open = 0; (open = line.find("{{")) != std::string_view::npos;) {
            const std::size_t close = line.find("}}", open);
            if (close == std::string_view::npos) {
                refuse(next_, "{{ needs its }} on the same line.");
            }
            if (const std::string_view name = line.substr(open + 2, close - open - 2); name != verdictName) {
                quoted_.emplace_back(next_, name);
            } else if (!predicted_) {
                refuse(next_, "{{prediction}} needs an earlier step with choices.");
            }
            line.remove_prefix(close + 2);
        }
    }

    void readBlock(const MarkdownBlock& block) {
        const std::size_t first = next_;
        const std::string& body = block.body;
        // "toml run" gets an editor to colour it.
        const std::vector<std::string_view> words = fieldsOf(block.info);
        const std::string kind = words.empty() ? "" : lowerCase(words.back());
        const std::string_view opening = lines_[first].substr(lines_[first].find_first_of("`~"));
        const std::string_view fence = opening.substr(0, opening.find_first_not_of(opening.front()));
        next_ += std::ranges::count(body, '\n') + 1;
        if (next_ >= lines_.size() || lines_[next_].find(fence) == std::string_view::npos) {
            refuse(first, fmt::format("This block has no line {} to close it.", fence));
        }
        // Blank lines keep the numbers in a message those of the file.
        const std::string placed = std::string(first + 1, '\n') + body;
        if (const std::optional<Activity> activity = activityNamed(kind)) {
            if (step().setUp) {
                refuse(first, "A step can set up only one thing. Begin another step with \"## Heading\".");
            }
            at(first, [&] { step().setUp = parseSetUp(*activity, placed, source_); });
            activity_ = activity;
        } else if (kind == "show") {
            at(first, [&] { step().view = parseView(placed, source_); });
        } else if (kind == "claims") {
            for (std::size_t line = first + 1; line < next_; ++line) {
                claims_.emplace_back(line, trimmed(lines_[line].substr(0, lines_[line].find('#'))));
            }
        } else if (kind.empty() || kind == "text") {
            step().text += fmt::format("{0}\n{1}{0}\n", fence, body);
        } else {
            refuse(first,
                   fmt::format(
                       "A block is run, playground, reservoir, lab, suspension, show, claims or text, not \"{:.40}\".",
                       kind));
        }
    }

    /// Only now is it known which set-up the step speaks of.
    void endStep() {
        if (lesson_.steps.empty()) {
            return;
        }
        const auto activityAt = [this](std::size_t line) {
            if (!activity_) {
                refuse(line, "Nothing has been set up yet, so there is nothing to quote or to claim.");
            }
            return *activity_;
        };
        for (const auto& entry : std::exchange(quoted_, {})) {
            at(entry.first, [&] { step().quoted.try_emplace(entry.second, entry.second, activityAt(entry.first)); });
        }
        for (const auto& entry : std::exchange(claims_, {})) {
            if (!entry.second.empty()) {
                at(entry.first, [&] { step().claims.emplace_back(entry.second, activityAt(entry.first)); });
            }
        }
        if (!step().choices.empty() && std::ranges::count(step().choices, true, &LessonStep::Choice::right) != 1) {
            refuse(heading_, "Exactly one of this step's choices must be marked \"- [x]\", as the right one.");
        }
        predicted_ = predicted_ || !step().choices.empty();
    }

    std::vector<std::string_view> lines_;
    std::map<std::size_t, MarkdownBlock> outline_;
    std::string source_;
    std::size_t next_ = 0;
    std::size_t heading_ = 0;
    Lesson lesson_;
    std::optional<Activity> activity_;
    bool predicted_ = false;
    /// Of the present step, with their lines.
    std::vector<std::pair<std::size_t, std::string>> quoted_;
    std::vector<std::pair<std::size_t, std::string>> claims_;
};

} // namespace

std::string LessonStep::textWith(const Findings& findings, const std::string& verdict) const {
    std::string filled = text;
    const auto fill = [&filled](std::string_view name, const std::string& value) {
        const std::string mark = fmt::format("{{{{{}}}}}", name);
        for (std::size_t at = 0; (at = filled.find(mark, at)) != std::string::npos; at += value.size()) {
            filled.replace(at, mark.size(), value);
        }
    };
    for (const auto& [name, observable] : quoted) {
        std::string value = withMinusSigns(observable.describeIn(findings));
        // A value and its error stay on one line.
        for (std::size_t space = 0; (space = value.find(' ')) != std::string::npos;) {
            value.replace(space, 1, "\u00A0");
        }
        fill(name, "**" + value + "**");
    }
    fill(verdictName, verdict);
    return filled;
}

Lesson parseLesson(std::string_view text, const std::string& source) {
    return LessonReader(text, source).read();
}

Lesson readLessonFile(const std::filesystem::path& path) {
    Lesson lesson = parseLesson(decodeText(readFile(path, mostBytes), path.string()), path.string());
    lesson.folder = std::filesystem::absolute(path).parent_path();
    return lesson;
}

bool isLessonName(const std::filesystem::path& path) {
    const std::string ending = lowerCase(path.extension().string());
    return ending == ".md" || ending == ".markdown";
}

std::span<const Lesson> builtInLessons() {
    static const std::vector<Lesson> lessons{
#include "lessons.inc" // made by CMake: a call of parseLesson() for each file
    };
    return lessons;
}

std::span<const Course> courses() {
    static const std::vector<Course> all{{"The physics", {1, 2, 3, 9, 10, 11, 12, 13}},
                                         {"The methods", {4, 5, 6, 7, 8}}};
    return all;
}

std::optional<std::size_t> lessonAfter(std::size_t index) {
    for (const Course& course : courses()) {
        if (const auto own = std::find(course.numbers.begin(), course.numbers.end() - 1, index + 1);
            own != course.numbers.end() - 1) {
            return own[1] - 1;
        }
    }
    return std::nullopt;
}

Lesson lessonNamed(const std::string& name) {
    if (name.find_first_not_of("0123456789") != std::string::npos) {
        return readLessonFile(name);
    }
    for (std::size_t index = 0; index < builtInLessons().size(); ++index) {
        if (name == std::to_string(index + 1)) {
            return builtInLessons()[index];
        }
    }
    throw InputError("lesson", fmt::format("A lesson is a Markdown file, or a number from 1 to {}, not \"{}\".",
                                           builtInLessons().size(), name));
}

} // namespace depletion
