#pragma once

#include <deque>
#include <string>
#include <vector>

#include "engine/annotations/raw_annotation.h"
#include "engine/text/table.h"

/// Brings the rows of a table into the plain form in which its columns can be told.
namespace refrain {

/// For rows that were typed with blanks: removes the numbers, bullets, brackets and dashes around their
/// times, as in "1. Intro - (0:00)".
void removeDecoration(std::vector<TableRow>& rows);

/// Replaces timecode by seconds, whose text is kept in `store`. The frame rate is the one that Audition
/// states, as in "25 fps", or else that of the option for the unit of time.
void convertTimecode(std::vector<TableRow>& rows, const TextFile& file, std::deque<std::string>& store);

/// Removes a header that only numbers the columns, as pandas and R write it. Returns whether the first
/// column then is an index.
bool removeUnnamedHeader(std::vector<TableRow>& rows);

/// People line columns up with as many tabs as it takes. Empty cells before the times stay if every row has
/// as many.
void removePadding(std::vector<TableRow>& rows);

}  // namespace refrain
