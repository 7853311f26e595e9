#pragma once

#include <deque>
#include <string>
#include <vector>

#include "engine/annotations/raw_annotation.h"
#include "engine/text/table.h"

/// Brings the rows of a table into the plain form in which its columns can be told.
namespace refrain {

/// For rows that were typed with blanks: removes the dash in "12.5 - Verse". What only a few rows have is
/// part of their labels.
void removeDashes(std::vector<TableRow>& rows);

/// Gives each time a row of its own if the file is one row of rising times.
void turnSingleRow(std::vector<TableRow>& rows);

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
