#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <vector>

#include "engine/core/notes.h"
#include "engine/core/time.h"
#include "engine/text/table.h"

namespace refrain {

/// Which cell of a frame holds what.
struct ChromaLayout {
    std::optional<std::size_t> time;
    std::optional<std::size_t> index;                  ///< A running number.
    std::array<std::size_t, kPitchClasses> classes{};  ///< From C.
    std::size_t width = 0;
    Seconds unit{1};
    bool namesTime = false;   ///< Whether a header says what `time` is.
    bool namesFiles = false;  ///< Sonic Annotator's first column, filled where a recording begins.
};

/// The frames of a chroma table, whether it has a line for each frame or for each pitch class.
class ChromaFrames {
public:
    /// Reads past titles and headers. `text` must outlive it. Throws InputError, naming `file`.
    ChromaFrames(std::string_view text, const std::filesystem::path& file);

    [[nodiscard]] const ChromaLayout& layout() const { return layout_; }
    /// Overwrites `frame` with the next one. False at the end.
    bool next(TableRow& frame);
    /// "line 3, column 5", for a cell of the frame that was read last.
    [[nodiscard]] std::string placeOf(const TableRow& frame, std::size_t cell) const;

private:
    void turn(std::vector<TableRow>& titles, const std::filesystem::path& file);

    TableReader reader_;
    ChromaLayout layout_;
    std::vector<TableRow> ahead_;  ///< The first lines of values. In a table on its side, all of them.
    bool onItsSide_ = false;
    std::size_t next_ = 0;  ///< Among those lines, or among their cells.
};

/// Whether a line of `text`, which may be only the head of a file, has as many numbers as chroma does.
[[nodiscard]] bool holdsChromaLine(std::string_view text);

}  // namespace refrain
