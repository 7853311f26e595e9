#pragma once

#include <QWidget>

#include "ui/model/navigation/tour.h"
#include "ui/views/views.h"

namespace refrain::ui {

/// The words and the buttons of the tour's present stop. It dims all of its window but itself and what the
/// stop speaks of, and is hidden unless the tour is under way.
class TourBar : public QWidget {
    Q_OBJECT

public:
    TourBar(Tour& tour, const Views& views, const QWidget& explanation, QWidget& window);

private:
    class Spotlight;
};

}  // namespace refrain::ui
