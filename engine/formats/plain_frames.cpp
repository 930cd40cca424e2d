#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/base/text.h"
#include "engine/formats/frame_rows.h"
#include "engine/formats/frames.h"
#include "engine/formats/plain_columns.h"
#include "engine/formats/records.h"
#include "engine/formats/row_blocks.h"

#include <fmt/format.h>

#include <map>
#include <ranges>
#include <set>

namespace depletion {
namespace {

constexpr std::size_t mostPlainFrames = 100'000;

std::vector<std::string_view> viewsOf(const Fields& row) {
    return {row.begin(), row.end()};
}

/// Whether the first row, as a sphere, lies beyond all others, or has their number for its x.
bool beginsWithSizes(const std::vector<Position>& centres) {
    constexpr std::size_t beyondChance = 8;
    const std::span others = std::span(centres).subspan(1);
    const auto exceedsAll = [&](std::size_t axis) {
        return std::ranges::all_of(others, [&](const Position& other) { return other[axis] < centres.front()[axis]; });
    };
    return others.size() >= beyondChance && exceedsAll(0) &&
           (centres.front()[0] == static_cast<double>(others.size()) || (exceedsAll(1) && exceedsAll(2)));
}

/// Short titles mean less than whole words, and are taken where the other titles and the rows bear them out.
ColumnNames namesUnder(const Fields& titles, std::span<const Fields> rows) {
    std::vector<std::string_view> meant = viewsOf(titles);
    const ColumnNames plain = columnsTitled(meant);
    const auto lacks = [&plain](std::string_view name) { return std::ranges::count(plain, name) == 0; };
    const bool colours = std::ranges::any_of(titles, [](const std::string& title) { return isOneOf(title, "g G"); });
    for (std::size_t column = 0; column < titles.size() && !rows.empty(); ++column) {
        const std::string title = lowerCase(titles[column].substr(0, titles[column].find_first_of(" _([/")));
        if (isOneOf(title, "r d") && lacks("radius") && lacks("diameter") && !colours && plain[column] == "_") {
            meant[column] = title == "r" ? "radius" : "diameter";
        } else if (isOneOf(title, "t time") && lacks("frame") && rows.size() > 1 &&
                   rows[0][column] == rows[1][column]) {
            meant[column] = "frame";
        } else if ((plain[column] == "id" || title == "atom") && !readInteger(rows[0][column])) {
            meant[column] = "name";
        } else if (column == 0 && title.empty() && lacks("id") && rows.size() > 1 && rows[0][0] == "1" &&
                   rows[1][0] == "2") {
            meant[column] = "id"; // R's names of the rows
        }
    }
    return columnsTitled(meant);
}

/// One configuration, or one for each value in a column of frames.
class PlainFrames final : public Frames {
public:
    PlainFrames(PlainColumns table, const std::string& name, const ColumnNames& columns) : table_(std::move(table)) {
        for (const Fields& titles : table_.titleRows()) {
            if (titles_.empty() || !givePlaces(namesUnder(titles_, table_.firstRows()))) {
                titles_ = titles;
            }
        }
        // The excerpt is wanted most where the rows cannot be read.
        try {
            columns_ = columns.empty() ? ownColumns(name) : columns;
            readFrames(name);
        } catch (const InputError& error) {
            refusal_ = error;
        }
    }

    std::size_t count() const override { return std::max<std::size_t>(1, frames_.size()); }

    FileFrame read(std::size_t index, const std::string& source) const override {
        if (refusal_) {
            throw InputError(*refusal_);
        }
        FileFrame frame = frames_.at(index);
        frame.source = source;
        return frame;
    }

    Excerpt excerpt(std::size_t /*index*/) const override {
        const std::span rows =
            std::span(table_.firstRows()).first(std::min(table_.firstRows().size(), Excerpt::mostRows));
        return {titles_, {rows.begin(), rows.end()}, columns_};
    }

private:
    ColumnNames ownColumns(const std::string& name) const {
        ColumnNames names = namesUnder(titles_, table_.firstRows());
        if (givePlaces(names)) {
            if (leavesZOpen(viewsOf(titles_), names)) {
                throw InputError(
                    "columns",
                    name + " has no title z, but others that may mean it. Name its columns: without z they are discs.");
            }
            checkUnits(names, name);
            return names;
        }
        if (std::ranges::count(names, "x") > 0 && std::ranges::count(names, "y") > 0) {
            throw InputError("columns", name + " has two columns of one name. Name those to be read.");
        }
        const Fields& first = table_.firstRows().front();
        if (first.size() - numbersIn(first) - std::ranges::count_if(first, saysMissing) > 1 ||
            (table_.width() > 3 && hasLongHeader())) {
            throw InputError("columns", fmt::format("{} is of no known format.{} If it is plain columns, name them.",
                                                    name, formatsRead));
        }
        ColumnGuess guess(false);
        table_.forEachRow([&](const Lines& /*place*/, const Fields& row, std::string_view /*between*/) {
            if (!guess.settled() && numbersIn(row) > 1 && filledIn(row).size() >= filledIn(first).size()) {
                guess.add(std::vector<std::string_view>(row.begin(), row.begin() + std::ssize(filledIn(row))));
            }
        });
        ColumnNames guessed = guess.names(name);
        const auto agree = [](const std::string& titled, const std::string& other) {
            return titled == skippedColumn || titled == other;
        };
        if (!std::ranges::equal(names | std::views::take(guessed.size()), guessed | std::views::take(names.size()),
                                agree)) {
            throw InputError("columns", name + " has titles, but not x and y among them. Name its columns.");
        }
        return guessed;
    }

    /// Other formats have rows of numbers too, under several lines that are no comments.
    bool hasLongHeader() const {
        const auto isText = [](std::string_view line) {
            return !trimmed(line).empty() && withoutCommentSign(line) == line;
        };
        return std::ranges::count_if(split(table_.preamble(), "\n"), isText) > 1;
    }

    /// A unit stands in the title, or in the row below it.
    void checkUnits(const ColumnNames& names, const std::string& name) const {
        const Fields& below = table_.titleRows().back();
        std::set<std::string> units;
        for (std::size_t column = 0; column < names.size(); ++column) {
            if (isOneOf(names[column], "x y z radius diameter")) {
                units.insert(unitOfTitle(below == titles_ ? titles_[column] : '(' + below[column]));
            }
        }
        units.erase("");
        if (units.size() > 1) {
            throw InputError("columns", fmt::format("{} has lengths in {} and in {}. Give them one unit, or name the "
                                                    "columns to have them read as they stand.",
                                                    name, *units.begin(), *units.rbegin()));
        }
    }

    void readFrames(const std::string& name) {
        // One more than the rows have stands for their blocks.
        const bool byBlocks = columns_.size() == table_.width() + 1 && columns_.back() == "frame";
        columns_.resize(columns_.size() - (byBlocks ? 1 : 0));
        const RowBlocks blocks = readRows(name, byBlocks);
        if (frames_.size() == 1 && std::ranges::count(columns_, "frame") == 0) {
            if (blocks.areFrames(frames_.front())) {
                readRows(name, true);
            } else {
                blocks.noteOrRefuse(frames_.front());
            }
        }
        if (titles_.empty() && beginsWithSizes(frames_.front().centres)) {
            throw InputError("", name + " begins with a row that may be the box or the number of spheres. If so, put # "
                                        "before it. If it is a sphere, put the titles x y z above it.");
        }
    }

    RowBlocks readRows(const std::string& name, bool byBlocks) {
        const FrameRows empty({.source = name, .format = "plain columns", .columns = columns_}, table_.width());
        const auto frameColumn = static_cast<std::size_t>(std::ranges::find(columns_, "frame") - columns_.begin());
        std::map<double, FrameRows> frames;
        std::int64_t spheres = 0;
        std::optional<Lines> note;
        std::vector<std::string_view> fields;
        RowBlocks blocks;
        table_.forEachRow([&](const Lines& place, const Fields& row, std::string_view between) {
            const auto isNumber = [](const std::string& field) { return readPlainReal(field) || readReal(field); };
            if (std::ranges::none_of(row, isNumber)) {
                note = spheres > 0 || !std::ranges::all_of(row, saysMissing) ? place : note;
                return;
            }
            if (note) {
                note->refuse(std::string("Words stand among the rows. Put # before a comment.") + formatsRead);
            }
            const std::span filled = filledIn(row);
            fields.assign(filled.begin(), filled.end());
            blocks.add(between);
            const double block = byBlocks ? static_cast<double>(blocks.count()) : 0;
            const double frame =
                frameColumn < std::min(columns_.size(), row.size()) ? place.real(row[frameColumn], "The frame") : block;
            frames.try_emplace(frame, empty).first->second.add(place, fields);
            if (++spheres > mostSpheresInFile || frames.size() > mostPlainFrames) {
                place.refuse(fmt::format("Plain columns may have {} million rows, in {} frames.",
                                         mostSpheresInFile / 1'000'000, mostPlainFrames));
            }
        });
        if (frames.empty()) {
            throw InputError("", name + " has no rows of numbers.");
        }
        frames_.clear();
        for (auto& [number, rows] : frames) {
            frames_.push_back(std::move(rows).finish());
        }
        return blocks;
    }

    PlainColumns table_;
    Fields titles_;
    ColumnNames columns_;
    std::vector<FileFrame> frames_;
    std::optional<InputError> refusal_;
};

} // namespace

std::unique_ptr<Frames> plainFrames(std::string_view text, const std::string& name, const ColumnNames& columns) {
    PlainColumns table(text, name);
    return table.firstRows().empty() ? nullptr : std::make_unique<PlainFrames>(std::move(table), name, columns);
}

} // namespace depletion
