// Jiang and Müller 2015.

#include "engine/evaluation/families.h"
#include "engine/methods/form.h"
#include "tests/figures/experiments.h"

namespace refrain::figures {
namespace {

/// The reference with only its two most repetitive parts labelled.
Sections twoPartsOf(Song& song) {
    const std::vector<Family> families = repeatedFamilies(song.reference(), kMatch);
    std::vector<Occurrence> occurrences;
    for (int part = 0; part < std::min<int>(2, std::ssize(families)); ++part) {
        for (const TimeSpan span : families[part].spans) {
            occurrences.push_back({span, part});
        }
    }
    return occurrences.empty() ? oneSection(song) : formOf(song.extent(), occurrences).sections;
}

void addRow(MeanTable& table, const std::string& row, PrecisionRecall score) {
    table.add(row, "Pairwise F", score.f());
    table.add(row, "Precision", score.precision);
    table.add(row, "Recall", score.recall);
}

}  // namespace

void doubleThumbnails(const Trial& trial, MeanTable& table) {
    forEachSong(trial, [&](Song& song) {
        const PrecisionRecall iterative = pairwise(song, formIn(song.result("iterative"), song));
        const PrecisionRecall joint = pairwise(song, formIn(song.result("joint"), song));
        addRow(table, "serra", pairwise(song, formIn(song.result("serra"), song)));
        addRow(table, "iterative", iterative);
        addRow(table, "joint", joint);
        addRow(table, "double", pairwise(song, formIn(song.result("double"), song)));
        addRow(table, "better of both", iterative.f() >= joint.f() ? iterative : joint);
        addRow(table, "upper bound", pairwise(song, twoPartsOf(song)));
    });
    table.showMargins("Pairwise F");
    table.published("serra", {"0.71", "0.68", "0.79"});
    table.published("iterative", {"0.69", "0.71", "0.70"});
    table.published("joint", {"0.68", "0.77", "0.64"});
    table.published("better of both", {"0.74", "0.79", "0.73"});
    table.published("upper bound", {"0.97", "0.97", "0.97"});
}

}  // namespace refrain::figures
