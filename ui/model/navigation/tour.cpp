#include "ui/model/navigation/tour.h"

namespace refrain::ui {

Tour::Tour(const Document& document, Viewport& viewport, Selection& selection, Playback& playback)
    : viewport_(viewport), selection_(selection), playback_(playback) {
    connect(&document, &Document::opened, this, &Tour::end);
}

std::vector<Tour::Stop> Tour::stops() {
    return {
        {tr("Sound"),
         tr("This is a short song, and its chorus is selected. The waveform shows how loud it is, but not "
            "what comes again."),
         Sight::Waveform},
        {tr("Chroma"),
         tr("Refrain measures how strongly each of the twelve notes sounds, in any octave. Each chord makes "
            "its own pattern, and a part that returns brings its patterns back."),
         Sight::Chroma},
        {tr("Matrix"),
         tr("Each cell compares the chroma of two moments, one across and one upwards. The stronger its "
            "colour, "
            "the more alike they are. Click a cell to hear both."),
         Sight::Matrix, MatrixView::Raw},
        {tr("Paths"),
         tr("A passage that returns makes a diagonal stripe. Refrain keeps the best cells, and traces paths "
            "through the selection's columns. Each path is a repetition, even in another tempo or key."),
         Sight::Matrix},
        {tr("Fitness"),
         tr("The score says how well the paths match, and the coverage how much of the song they span. "
            "Fitness is high only if both are. Drag along the waveform to try another passage."),
         Sight::Explanation},
        {tr("Scape plot"),
         tr("Each point is one passage, at its centre across and its length upwards, and the colour is its "
            "fitness. Point to see a passage's paths, and click to select it."),
         Sight::Scape}};
}

void Tour::goTo(int place) {
    if (place >= std::ssize(stops())) {
        end();
        return;
    }
    if (!place_) {
        before_ = viewport_.options();
    }
    place_ = std::max(place, 0);
    const Stop stop = stops()[*place_];
    viewport_.setOptions({.matrix = stop.matrix, .clickPlaysMoments = stop.sight == Sight::Matrix});
    viewport_.setZoom({});
    selection_.selectThumbnail(0);
    emit changed();
}

void Tour::listen() {
    const auto& passage = selection_.passage();
    if (!place_ || stops()[*place_].sight != Sight::Matrix || !passage || passage->repetitions.size() < 2) {
        playback_.playSelection();
    } else if (stops()[*place_].matrix == MatrixView::Raw) {
        playback_.playMoments(passage->repetitions[0].span.start, passage->repetitions[1].span.start);
    } else {
        playback_.stepRepetition(1);
    }
}

void Tour::end() {
    if (std::exchange(place_, std::nullopt)) {
        viewport_.setOptions(before_);
        emit changed();
    }
}

}  // namespace refrain::ui
