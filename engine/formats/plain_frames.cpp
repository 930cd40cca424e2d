#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/base/text.h"
#include "engine/formats/frame_rows.h"
#include "engine/formats/frames.h"
#include "engine/formats/plain_columns.h"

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
            readRows(name, columns_);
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
        const ColumnNames names = namesUnder(titles_, table_.firstRows());
        if (givePlaces(names)) {
            checkUnits(names, name);
            return names;
        }
        if (std::ranges::count(names, "x") > 0 && std::ranges::count(names, "y") > 0) {
            throw InputError("columns", name + " has two columns of one name. Name those to be read.");
        }
        const Fields& first = table_.firstRows().front();
        if (first.size() - numbersIn(first) - std::ranges::count_if(first, saysMissing) > 1) {
            throw InputError("columns", fmt::format("{} is of no known format.{} If it is plain columns, name them.",
                                                    name, formatsRead));
        }
        ColumnGuess guess(false);
        table_.forEachRow([&guess](const Lines& /*place*/, const Fields& row) {
            if (!guess.settled() && numbersIn(row) > 1) {
                const auto end = std::find_if_not(row.rbegin(), row.rend(), std::mem_fn(&std::string::empty)).base();
                guess.add(std::vector<std::string_view>(row.begin(), end));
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

    void readRows(const std::string& name, const ColumnNames& columns) {
        const FrameRows empty({.source = name, .format = "plain columns", .columns = columns}, table_.width());
        const auto frameColumn = static_cast<std::size_t>(std::ranges::find(columns, "frame") - columns.begin());
        std::map<double, FrameRows> frames;
        std::int64_t spheres = 0;
        std::optional<Lines> note;
        std::vector<std::string_view> fields;
        Blocks blocks;
        table_.forEachRow([&](const Lines& place, const Fields& row) {
            const auto isNumber = [](const std::string& field) { return readPlainReal(field) || readReal(field); };
            if (std::ranges::none_of(row, isNumber)) {
                note = spheres > 0 || !std::ranges::all_of(row, saysMissing) ? place : note;
                return;
            }
            if (note) {
                note->refuse(std::string("Words stand among the rows. Put # before a comment.") + formatsRead);
            }
            fields.assign(row.begin(), row.end());
            const double frame =
                frameColumn < std::min(columns.size(), row.size()) ? place.real(row[frameColumn], "The frame") : 0;
            frames.try_emplace(frame, empty).first->second.add(place, fields);
            blocks.add(place.number());
            if (++spheres > mostSpheresInFile || frames.size() > mostPlainFrames) {
                place.refuse(fmt::format("Plain columns may have {} million rows, in {} frames.",
                                         mostSpheresInFile / 1'000'000, mostPlainFrames));
            }
        });
        for (auto& [number, rows] : frames) {
            frames_.push_back(std::move(rows).finish());
        }
        if (frames_.size() == 1 && frames_.front().ids.empty() && blocks.areAlike()) {
            throw InputError("", fmt::format("{} has {} blocks of {} rows each, which may be frames. Put their "
                                             "number in a column \"frame\", or take out the lines between them.",
                                             name, blocks.sizes.size(), blocks.sizes.front()));
        }
    }

    /// Runs of rows that no other line parts.
    struct Blocks {
        void add(std::size_t line) {
            sizes.resize(sizes.size() + (sizes.empty() || line > last + 1 ? 1 : 0));
            ++sizes.back();
            last = line;
        }
        bool areAlike() const {
            return sizes.size() > 1 && sizes.front() > 1 &&
                   std::ranges::count(sizes, sizes.front()) == std::ssize(sizes);
        }

        std::vector<std::size_t> sizes;
        std::size_t last = 0;
    };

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
