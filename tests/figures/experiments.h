#pragma once

#include "engine/evaluation/scores.h"
#include "tests/figures/collection.h"
#include "tests/figures/mean_table.h"

/// Each experiment fills one table, for docs/papers.md. There is a file for each paper.
namespace refrain::figures {

inline constexpr LabelMatch kMatch = kDefaultLabelMatch;
inline constexpr int kRandomDraws = 1000;

void collection(const Trial& trial, MeanTable& table);
void thumbnails(const Trial& trial, MeanTable& table);
void classicalThumbnails(const Trial& trial, MeanTable& table);
void leastLengths(const Trial& trial, MeanTable& table);
void sectionFitness(const Trial& trial, MeanTable& table);
void stanzas(const Trial& trial, MeanTable& table);
void doubleThumbnails(const Trial& trial, MeanTable& table);
void bartsch(const Trial& trial, MeanTable& table);
void chaiForms(const Trial& trial, MeanTable& table);
void chaiBoundaries(const Trial& trial, MeanTable& table);
void chaiThumbnails(const Trial& trial, MeanTable& table);

}  // namespace refrain::figures
