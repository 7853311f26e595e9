#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "engine/core/time.h"
#include "engine/text/text_options.h"

namespace refrain {

/// The number that all of `text` spells: "12.5", "12,5", "1.25e1", "1 234,5", "1.234,5", in full-width
/// digits too. A lone point or comma is the decimal mark unless `mark` names the other. NaN and infinity
/// are numbers here, for the caller to refuse by name.
[[nodiscard]] std::optional<double> numberOf(std::string_view text, DecimalMark mark = DecimalMark::Either);

/// A finite time: a number of `unit`s, a number of seconds with "s" after it, `m:ss.mmm` or `h:mm:ss.mmm`.
[[nodiscard]] std::optional<Seconds> timeOf(std::string_view text, DecimalMark mark = DecimalMark::Either,
                                            Seconds unit = Seconds(1));

[[nodiscard]] inline bool isTime(std::string_view text) { return timeOf(text).has_value(); }

/// Whether `text` is a time with a colon.
[[nodiscard]] bool isClockTime(std::string_view text);

/// A time whose last field counts frames, `rate` of them a second: `mm:ss:ff` or `hh:mm:ss:ff`. At 29.97 and
/// 59.94 frames a second, `dropsFrames` or a semicolon before the frames means drop-frame timecode.
[[nodiscard]] std::optional<Seconds> timecodeOf(std::string_view text, double rate, bool dropsFrames = false);

/// Whether `text` is timecode at some rate, and no other time.
[[nodiscard]] bool isTimecode(std::string_view text);

/// Whether `text` is digits, and at least one.
[[nodiscard]] bool allDigits(std::string_view text);

/// The time to the nanosecond, with a decimal point and at least three places.
[[nodiscard]] std::string secondsText(Seconds time);

/// Watches the numbers of one file for a "1,234" where others have a decimal point, or the reverse.
class DecimalCheck {
public:
    void note(std::string_view number, int line);
    /// Throws InputError, naming --decimal, if a number could be read in two ways.
    void verify(const std::filesystem::path& file, DecimalMark mark) const;

private:
    struct Use {
        bool asDecimalMark = false;
        std::string doubtful;  ///< The first number where it may as well group thousands.
        int line = 0;
    };

    Use point_;
    Use comma_;
};

}  // namespace refrain
