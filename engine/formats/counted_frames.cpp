#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/base/text.h"
#include "engine/formats/frame_header.h"
#include "engine/formats/frame_rows.h"
#include "engine/formats/frames.h"

#include <fmt/format.h>

namespace depletion {
namespace {

using Row = std::vector<std::string_view>;

std::string_view nextRow(Lines& lines) {
    lines.skipComments();
    return lines.nextFilled();
}

Row rowOf(std::string_view line) {
    Row row;
    splitRow(line, row);
    return row;
}

bool looksAlike(const Row& first, const Row& second) {
    const auto isNumber = [](std::string_view field) { return readReal(field).has_value(); };
    return std::ranges::equal(first, second, {}, isNumber, isNumber);
}

/// Opening it finds the frames, and only those asked for are read.
class CountedFrames final : public Frames {
public:
    CountedFrames(Lines lines, bool endsWithinLine, const std::string& name, ColumnNames columns)
        : columns_(std::move(columns)), lammps_(isLammpsItem(lines.peek())), endsWithinLine_(endsWithinLine) {
        const std::string lower = lowerCase(name);
        namedSph_ = lower.ends_with("sph") || lower.ends_with("sph.gz");
        for (; !lines.atEnd(); lines.skipComments()) {
            const Lines start = lines;
            try {
                lastIsWhole_ = skipFrame(lines);
            } catch (const InputError&) {
                if (starts_.empty() || !lines.atEnd() || !endsWithinLine_) {
                    throw;
                }
                lastIsWhole_ = false;
            }
            if (lastIsWhole_) {
                starts_.push_back(start);
            } else if (lines.atEnd() && !starts_.empty()) {
                notes.push_back(fmt::format("The file ends within frame {}, which is left out.", starts_.size()));
            }
        }
        if (starts_.empty()) {
            lines.refuse(fmt::format("The file ends before its first frame is complete.{}",
                                     firstGap_.empty() ? "" : ' ' + firstGap_));
        }
        if (gaps_ > 0) {
            notes.push_back(fmt::format("{} It is left out{}.", firstGap_,
                                        gaps_ > 1 ? fmt::format(", and so are {} more like it", gaps_ - 1) : ""));
        }
    }

    std::size_t count() const override { return starts_.size(); }

    FileFrame read(std::size_t index, const std::string& source) const override {
        Lines lines = starts_[index];
        FrameHeader header = readHeader(lines).value();
        header.frame.source = source;
        const std::size_t widest = header.declared && columns_.empty() ? header.titles.size() : std::string::npos;
        FrameRows rows = rowsUnder(header, lines);
        Row row;
        for (std::size_t done = 0; done < header.rows; ++done) {
            splitRow(nextRow(lines), row);
            if (row.size() > widest) {
                lines.refuse(fmt::format("This row has {} columns, and its header names {}.", row.size(), widest));
            }
            rows.add(lines, row);
        }
        FileFrame frame = std::move(rows).finish();
        if (index > 0 && index + 1 == count() && lastIsWhole_ && endsWithinLine_) {
            frame.notes.emplace_back("The file ends without a line break, so its last number may be cut short.");
        }
        return frame;
    }

    Excerpt excerpt(std::size_t index) const override {
        Lines lines = starts_[index];
        const FrameHeader header = readHeader(lines).value();
        Excerpt excerpt{header.titles};
        try {
            excerpt.columns = columnsUnder(header, lines);
            excerpt.declared = header.declared && columns_.empty();
        } catch (const InputError&) { // NOLINT(bugprone-empty-catch): reading the frame says why
        }
        while (excerpt.rows.size() < std::min(header.rows, Excerpt::mostRows)) {
            const Row row = rowOf(nextRow(lines));
            excerpt.rows.emplace_back(row.begin(), row.end());
        }
        return excerpt;
    }

private:
    std::optional<FrameHeader> readHeader(Lines& lines) const {
        return lammps_ ? readLammpsHeader(lines) : readXyzHeader(lines, namedSph_);
    }

    /// The user's, or else the header's, or else those that the rows leave no doubt about.
    ColumnNames columnsUnder(const FrameHeader& header, Lines lines) const {
        if (std::ranges::count(columns_, "frame") > 0) {
            throw InputError("columns", header.frame.source + " counts its frames itself, so no column can.");
        }
        if (!columns_.empty()) {
            ColumnNames names = columns_;
            for (std::size_t at = 0; at < std::min(names.size(), header.frame.columns.size()); ++at) {
                // Scaled coordinates stay so.
                names[at] += isOneOf(names[at], "x y z") && isOneOf(header.frame.columns[at], "xs ys zs") ? "s" : "";
            }
            return names;
        }
        if (givePlaces(header.frame.columns)) {
            return header.frame.columns;
        }
        if (header.declared) {
            lines.refuse(lammps_ ? "ITEM: ATOMS does not name the columns x, y and z once each."
                                 : "Properties must have pos:R:3, and nothing twice.",
                         "columns");
        }
        ColumnGuess guess(true);
        for (std::size_t done = 0; done < header.rows && !guess.settled(); ++done) {
            guess.add(rowOf(nextRow(lines)));
        }
        try {
            return guess.names(header.frame.source);
        } catch (const InputError& error) {
            // A title above the count is the way of other formats.
            throw InputError(error.key(), error.what() + std::string(starts_.front().number() > 0 ? formatsRead : ""));
        }
    }

    FrameRows rowsUnder(const FrameHeader& header, Lines lines) const {
        FileFrame frame = header.frame;
        frame.columns = columnsUnder(header, lines);
        return {std::move(frame), header.rows > 0 ? rowOf(nextRow(lines)).size() : 0};
    }

    /// The file's last row, of a program that may be writing it still.
    bool isWholeRow(const FrameHeader& header, const Lines& firstRow, std::string_view line) const {
        const Row row = rowOf(line);
        if (header.frame.columns.empty() && columns_.empty()) {
            constexpr std::size_t typeAndPlace = 4;
            Row before = rowOf(rowBefore_);
            before.resize(std::min(before.size(), typeAndPlace));
            return before.empty() ||
                   (row.size() >= before.size() && (readReal(row[before.size() - 1]) || !readReal(before.back())));
        }
        return rowsUnder(header, firstRow).isWhole(row);
    }

    bool mayBeRow(std::string_view line) const {
        if (line.find_first_of(" \t;,") == std::string_view::npos) {
            return false;
        }
        const bool isItem = lammps_ && (isLammpsItem(line) || line.find("ITEM:") != std::string_view::npos);
        const bool isCount = line.back() == ';' && isSphereCount(line);
        return !isItem && !isCount;
    }

    bool startsFrame(std::string_view line) const { return lammps_ ? isLammpsItem(line) : isSphereCount(line); }

    /// Returns whether it is complete. If not, it goes on to the next.
    bool skipFrame(Lines& lines) {
        const std::optional<FrameHeader> header = readHeader(lines);
        const Lines firstRow = lines;
        for (std::size_t done = 0; header && done < header->rows; ++done) {
            const Lines before = lines;
            const std::string_view line = nextRow(lines);
            const bool isRow = mayBeRow(line);
            if (!isRow && lines.atEnd() && endsWithinLine_ && !starts_.empty()) {
                return false;
            }
            if (!isRow) {
                lines = before;
                skipGap(*header, done, lines);
                return false;
            }
            if (lines.atEnd() && !starts_.empty() && !isWholeRow(*header, firstRow, line)) {
                return false;
            }
            rowBefore_ = line;
        }
        return header.has_value();
    }

    void skipGap(const FrameHeader& header, std::size_t done, Lines& lines) {
        if (starts_.empty() && done + 1 == header.rows && done > 0 &&
            looksAlike(rowOf(header.frame.comment), rowOf(rowBefore_))) {
            lines.refuse("The frame ends here, one sphere short. XYZ needs a comment line, which may be empty, between "
                         "the number of spheres and the first of them.");
        }
        const std::size_t end = lines.number();
        while (!lines.atEnd() && !startsFrame(lines.peek())) {
            lines.nextFilled();
        }
        if ((!lines.atEnd() || starts_.empty()) && gaps_++ == 0) {
            firstGap_ = fmt::format("A frame ends on line {}, after {} of its {} spheres.", end, done, header.rows);
        }
    }

    ColumnNames columns_;
    bool lammps_;
    bool endsWithinLine_;
    bool namedSph_ = false;
    std::vector<Lines> starts_;
    bool lastIsWhole_ = false;
    std::string_view rowBefore_;
    /// Frames that were cut short before the end of the file.
    std::size_t gaps_ = 0;
    std::string firstGap_;
};

} // namespace

std::unique_ptr<Frames> countedFrames(std::string_view text, const std::string& name, const ColumnNames& columns) {
    constexpr int mostTitleLines = 8;
    Lines lines(text, name);
    for (int titles = 0; titles <= mostTitleLines; ++titles, lines.nextFilled()) {
        lines.skipComments();
        if (isLammpsItem(lines.peek()) || isSphereCount(lines.peek())) {
            try {
                return std::make_unique<CountedFrames>(lines, !text.ends_with('\n'), name, columns);
            } catch (const InputError& error) {
                throw InputError(error.key(), error.what() + std::string(titles > 0 ? formatsRead : ""));
            }
        }
    }
    return nullptr;
}

} // namespace depletion
