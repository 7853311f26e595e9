#pragma once

#include <optional>
#include <span>
#include <string>

#include "engine/annotations/json_document.h"
#include "engine/annotations/raw_annotation.h"
#include "engine/annotations/tables/section_table.h"
#include "engine/annotations/writing.h"
#include "engine/annotations/xml_document.h"

// A reader gives nothing if the file is not in its format, and refuses a broken file that is.
namespace refrain {

[[nodiscard]] std::optional<RawAnnotation> readCueSheet(TextFile& file);
[[nodiscard]] std::optional<RawAnnotation> readFfmetadata(TextFile& file);
[[nodiscard]] std::optional<RawAnnotation> readLrc(TextFile& file);
/// "CHAPTER01=00:00:00.000", as Ogg files and MKVToolNix have them.
[[nodiscard]] std::optional<RawAnnotation> readNumberedChapters(TextFile& file);
/// SubRip and WebVTT.
[[nodiscard]] std::optional<RawAnnotation> readSubtitles(TextFile& file);
[[nodiscard]] std::optional<RawAnnotation> readTextGrid(TextFile& file);
/// "1. Intro - 0:00", as people type lists of chapters and tracks.
[[nodiscard]] std::optional<RawAnnotation> readTypedList(TextFile& file);

inline constexpr std::string_view kBinaryPraatMagic = "ooBinaryFile";
[[nodiscard]] RawAnnotation readBinaryTextGrid(std::string_view bytes, TextFile& file);

[[nodiscard]] std::optional<RawAnnotation> readAudition(const SectionTable& table, TextFile& file);
[[nodiscard]] std::optional<RawAnnotation> readBillboard(const SectionTable& table, TextFile& file);
/// ELAN's export with a column for each tier.
[[nodiscard]] std::optional<RawAnnotation> readElanTable(const SectionTable& table, TextFile& file);
[[nodiscard]] std::optional<RawAnnotation> readReaper(const SectionTable& table, TextFile& file);
[[nodiscard]] std::optional<RawAnnotation> readRwc(const SectionTable& table, TextFile& file);
[[nodiscard]] std::optional<RawAnnotation> readSalami(const SectionTable& table, TextFile& file);
/// Takes any table: .lab, Audacity, Harmonix, parsed SALAMI, Sonic Visualiser's text, CSV.
[[nodiscard]] std::optional<RawAnnotation> readPlainTable(const SectionTable& table, TextFile& file);

[[nodiscard]] std::optional<RawAnnotation> readJams(const Json& document, TextFile& file);
[[nodiscard]] std::optional<RawAnnotation> readReport(const Json& document, TextFile& file);
/// all-in-one's results, podcast chapters, and any other list of objects with a start and a label.
[[nodiscard]] std::optional<RawAnnotation> readSegmentList(const Json& document, TextFile& file);
[[nodiscard]] std::optional<RawAnnotation> readTilia(const Json& document, TextFile& file);

[[nodiscard]] std::optional<RawAnnotation> readElan(const XmlDocument& xml, TextFile& file);
/// A layer or a session.
[[nodiscard]] std::optional<RawAnnotation> readSonicVisualiser(const XmlDocument& xml, TextFile& file);
/// Podlove's and Matroska's.
[[nodiscard]] std::optional<RawAnnotation> readXmlChapters(const XmlDocument& xml, TextFile& file);

[[nodiscard]] std::string writeAudacity(std::span<const Layer> layers, const RecordingFacts& recording);
[[nodiscard]] std::string writeChapters(std::span<const Layer> layers, const RecordingFacts& recording);
[[nodiscard]] std::string writeCsv(std::span<const Layer> layers, const RecordingFacts& recording);
[[nodiscard]] std::string writeCueSheet(std::span<const Layer> layers, const RecordingFacts& recording);
[[nodiscard]] std::string writeFfmetadata(std::span<const Layer> layers, const RecordingFacts& recording);
[[nodiscard]] std::string writeJams(std::span<const Layer> layers, const RecordingFacts& recording);
[[nodiscard]] std::string writeLab(std::span<const Layer> layers, const RecordingFacts& recording);
[[nodiscard]] std::string writeMultiSegment(std::span<const Layer> layers, const RecordingFacts& recording);
[[nodiscard]] std::string writeReaper(std::span<const Layer> layers, const RecordingFacts& recording);
[[nodiscard]] std::string writeSvl(std::span<const Layer> layers, const RecordingFacts& recording);
[[nodiscard]] std::string writeTextGrid(std::span<const Layer> layers, const RecordingFacts& recording);
[[nodiscard]] std::string writeTilia(std::span<const Layer> layers, const RecordingFacts& recording);
[[nodiscard]] std::string writeWebVtt(std::span<const Layer> layers, const RecordingFacts& recording);
[[nodiscard]] std::string writeYouTube(std::span<const Layer> layers, const RecordingFacts& recording);

/// A list with one time such as 3:12 for each track or chapter. These are starts, unless they `areLengths` or
/// cannot be anything else. Refuses or warns where that is in doubt.
[[nodiscard]] RawAnnotation clockList(std::vector<RawSection> sections, bool areLengths, TextFile& file);

/// For a format that holds one layer.
[[nodiscard]] inline std::span<const Section> firstSections(std::span<const Layer> layers) {
    return layers.empty() ? std::span<const Section>() : layers.front().sections;
}

/// The recording's length, or else where the last section ends.
[[nodiscard]] Seconds lengthFor(std::span<const Layer> layers, const RecordingFacts& recording);

/// "01:02:03.450"
[[nodiscard]] std::string timestampText(Seconds time);

}  // namespace refrain
