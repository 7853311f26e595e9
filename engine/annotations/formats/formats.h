#pragma once

#include <optional>
#include <span>
#include <string>

#include "engine/annotations/json_document.h"
#include "engine/annotations/raw_annotation.h"
#include "engine/annotations/section_table.h"
#include "engine/annotations/writing.h"

// A reader gives nothing if the file is not in its format, and refuses a broken file that is.
namespace refrain {

[[nodiscard]] std::optional<RawAnnotation> readAudition(const SectionTable& table, TextFile& file);
[[nodiscard]] std::optional<RawAnnotation> readBillboard(const SectionTable& table, TextFile& file);
[[nodiscard]] std::optional<RawAnnotation> readReaper(const SectionTable& table, TextFile& file);
[[nodiscard]] std::optional<RawAnnotation> readRwc(const SectionTable& table, TextFile& file);
[[nodiscard]] std::optional<RawAnnotation> readSalami(const SectionTable& table, TextFile& file);
/// Takes any table: .lab, Audacity, Harmonix, parsed SALAMI, Sonic Visualiser's text, CSV.
[[nodiscard]] std::optional<RawAnnotation> readPlainTable(const SectionTable& table, TextFile& file);

[[nodiscard]] std::optional<RawAnnotation> readJams(const Json& document, TextFile& file);
[[nodiscard]] std::optional<RawAnnotation> readReport(const Json& document, TextFile& file);
/// all-in-one's results, and any other list of objects with a start and a label.
[[nodiscard]] std::optional<RawAnnotation> readSegmentList(const Json& document, TextFile& file);

[[nodiscard]] std::optional<RawAnnotation> readSvl(std::string_view xml, TextFile& file);

[[nodiscard]] std::string writeCsv(std::span<const Layer> layers, Timebase timebase);
[[nodiscard]] std::string writeJams(std::span<const Layer> layers, Timebase timebase);
[[nodiscard]] std::string writeLab(std::span<const Layer> layers, Timebase timebase);
[[nodiscard]] std::string writeReaper(std::span<const Layer> layers, Timebase timebase);
[[nodiscard]] std::string writeSvl(std::span<const Layer> layers, Timebase timebase);

}  // namespace refrain
