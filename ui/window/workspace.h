#pragma once

#include "ui/model/annotations/repetition_offer.h"
#include "ui/model/collection/collection_model.h"
#include "ui/model/document/scape_sharpener.h"
#include "ui/model/navigation/navigator.h"
#include "ui/model/navigation/tour.h"
#include "ui/model/storage/document_opener.h"
#include "ui/model/storage/exporter.h"
#include "ui/views/views.h"

namespace refrain::ui {

/// Owns the model's parts, and gives each those before it that it uses. Only the main window, the program and
/// the tests see the whole. It belongs to the window's thread.
struct Workspace {
    explicit Workspace(Sound sound = Sound::On) : playback(document, selection, viewport, notices, sound) {}

    [[nodiscard]] Views makeViews() {
        return {{document, viewport, selection, playback, lanes, gestures, peak},
                {document, viewport, selection, playback, lanes, gestures, heatmaps},
                {document, viewport, selection, playback, lanes, gestures, heatmaps, spectrogram, scores,
                 snap, offer}};
    }

    Notices notices;
    JobTracker jobs{notices};

    Document document{jobs, notices};
    Viewport viewport{document};
    MethodComparison comparison{document, jobs};
    ScapeSharpener sharpener{document, viewport, jobs};
    PlotPeak peak{document, viewport, jobs};
    Spectrogram spectrogram{document, viewport, jobs};
    Selection selection{document, jobs};
    Heatmaps heatmaps{document, viewport, selection, jobs};
    Playback playback;

    Lanes lanes{document, comparison};
    AnnotationLoader annotations{document, lanes, jobs, notices};
    LaneScores scores{document, lanes, selection, jobs};
    SectionFitness sectionFitness{document, lanes, jobs};
    Bookmarks bookmarks{document, lanes.undoStack(), selection};
    SnapPoints snap{document, viewport, lanes, jobs};
    LaneEditor laneEditor{selection, lanes, notices};
    SectionEditor editor{document, selection, lanes, laneEditor, snap, notices};
    RepetitionOffer offer{document, lanes, editor, jobs};

    Navigator navigator{document, viewport, selection, playback, lanes, notices};
    Gestures gestures{document, viewport, selection, playback, lanes, navigator, editor, snap, peak};
    Tour tour{document, viewport, selection, playback};

    FileWatcher files{document, annotations, notices};
    ProjectFile project{document, viewport, selection, lanes, bookmarks, jobs, notices};
    DocumentOpener opener{document, annotations, project, jobs};
    Exporter exporter{document, lanes, project, files, jobs, notices};

    CollectionModel collection{document, scores, playback, jobs, notices};
};

}  // namespace refrain::ui
