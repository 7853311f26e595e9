#pragma once

#include <optional>
#include <span>
#include <string>

#include "engine/annotations/json_document.h"
#include "engine/annotations/section_table.h"
#include "engine/annotations/source.h"
#include "engine/annotations/writing.h"

// A reader gives nothing if the file is not in its format, and refuses a broken file that is.
namespace refrain {

[[nodiscard]] std::optional<Reading> readAudition(const SectionTable& table, Source& source);
[[nodiscard]] std::optional<Reading> readBillboard(const SectionTable& table, Source& source);
[[nodiscard]] std::optional<Reading> readReaper(const SectionTable& table, Source& source);
[[nodiscard]] std::optional<Reading> readRwc(const SectionTable& table, Source& source);
[[nodiscard]] std::optional<Reading> readSalami(const SectionTable& table, Source& source);
/// Takes any table: .lab, Audacity, Harmonix, parsed SALAMI, Sonic Visualiser's text, CSV.
[[nodiscard]] std::optional<Reading> readPlainTable(const SectionTable& table, Source& source);

[[nodiscard]] std::optional<Reading> readJams(const Json& document, Source& source);
[[nodiscard]] std::optional<Reading> readReport(const Json& document, Source& source);
/// all-in-one's results, and any other list of objects with a start and a label.
[[nodiscard]] std::optional<Reading> readSegmentList(const Json& document, Source& source);

[[nodiscard]] std::optional<Reading> readSvl(const std::string_view& xml, Source& source);

[[nodiscard]] std::string writeCsv(std::span<const Layer> layers, Timebase timebase);
[[nodiscard]] std::string writeJams(std::span<const Layer> layers, Timebase timebase);
[[nodiscard]] std::string writeLab(std::span<const Layer> layers, Timebase timebase);
[[nodiscard]] std::string writeReaper(std::span<const Layer> layers, Timebase timebase);
[[nodiscard]] std::string writeSvl(std::span<const Layer> layers, Timebase timebase);

}  // namespace refrain
