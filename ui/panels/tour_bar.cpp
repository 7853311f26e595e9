#include "ui/panels/tour_bar.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPainterPath>
#include <QPushButton>

#include "ui/panels/widgets.h"
#include "ui/views/appearance.h"

namespace refrain::ui {

/// It lies over the whole window, and leaves the pointer to what is under it.
class TourBar::Spotlight : public QWidget {
public:
    Spotlight(const Tour& tour, const QWidget& bar, const Views& views, const QWidget& explanation,
              QWidget& window)
        : QWidget(&window), tour_(tour), bar_(bar), views_(views), explanation_(explanation) {
        setAttribute(Qt::WA_TransparentForMouseEvents);
        window.installEventFilter(this);
        hide();
    }

    void follow() {
        setGeometry(parentWidget()->rect());
        setVisible(tour_.place().has_value());
        raise();
        update();
    }

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::Resize) {
            follow();
        }
        return false;
    }

    void paintEvent(QPaintEvent* /*event*/) override {
        const QRectF sight = sightOf(Tour::stops().at(tour_.place().value_or(0)).sight);
        // Whatever moves it makes a part of this be painted, and then all of it is out of date.
        if (std::exchange(lit_, sight) != sight) {
            update();
        }
        QPainterPath shade;
        shade.addRect(rect());
        shade.addRect(placeOf(bar_, bar_.rect()));
        shade.addRoundedRect(sight, 4, 4);
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.fillPath(shade, translucent(currentTheme().window, 0.6));
        painter.setPen(QPen(currentTheme().preview, 2));
        painter.drawRoundedRect(sight, 4, 4);
    }

private:
    [[nodiscard]] QRectF placeOf(const QWidget& widget, const QRectF& part) const {
        return {mapFromGlobal(widget.mapToGlobal(part.topLeft())), part.size()};
    }

    [[nodiscard]] QRectF sightOf(Tour::Sight sight) const {
        const auto whole = [this](const QWidget& widget) {
            return placeOf(widget, widget.rect()).adjusted(1, 1, -1, -1);
        };
        const auto row = [this](const QRectF& place) {
            return placeOf(views_.timeline, place.adjusted(-TimelineView::namesWidth(), -2, 3, 2));
        };
        switch (sight) {
            case Tour::Sight::Waveform:
                return row(views_.timeline.rows().waveform);
            case Tour::Sight::Chroma:
                return row(views_.timeline.rows().chroma);
            case Tour::Sight::Matrix:
                return whole(views_.matrix);
            case Tour::Sight::Explanation:
                return whole(explanation_);
            default:
                return whole(views_.scape);
        }
    }

    const Tour& tour_;
    const QWidget& bar_;
    const Views& views_;
    const QWidget& explanation_;
    QRectF lit_;
};

TourBar::TourBar(Tour& tour, const Views& views, const QWidget& explanation, QWidget& window) {
    setObjectName("tour-bar");
    QLabel* title = plainLabel({}, LabelRole::Heading);
    QLabel* text = plainLabel();
    text->setWordWrap(true);
    auto* words = new QVBoxLayout;
    words->setSpacing(1);
    words->addWidget(title);
    words->addWidget(text);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(10, 4, 8, 8);
    row->addLayout(words, 1);
    const auto addButton = [&](const char* name, const QString& label, const std::function<void()>& run) {
        auto* button = new QPushButton(label);
        button->setObjectName(name);
        button->setAutoDefault(true);
        connect(button, &QPushButton::clicked, this, run);
        row->addWidget(button);
        return button;
    };
    const auto step = [&tour](int steps) {
        return [&tour, steps] { tour.goTo(tour.place().value_or(0) + steps); };
    };
    addButton("tour-listen", tr("Listen"), [&tour] { tour.listen(); });
    QPushButton* back = addButton("tour-back", tr("Back"), step(-1));
    QPushButton* next = addButton("tour-next", tr("Next"), step(1));
    QPushButton* leave = addButton("tour-leave", tr("Leave"), [&tour] { tour.end(); });
    hide();

    auto* spotlight = new Spotlight(tour, *this, views, explanation, window);
    connect(&tour, &Tour::changed, this, [=, this, &tour] {
        setVisible(tour.place().has_value());
        spotlight->follow();
        if (const std::optional<int> place = tour.place()) {
            const std::vector<Tour::Stop> stops = Tour::stops();
            const bool last = *place + 1 == std::ssize(stops);
            title->setText(tr("%1 of %2: %3").arg(*place + 1).arg(stops.size()).arg(stops[*place].title));
            text->setText(stops[*place].text);
            next->setText(last ? tr("Finish") : tr("Next"));
            next->setFocus();
            back->setEnabled(*place > 0);
            leave->setEnabled(!last);
        }
    });
}

}  // namespace refrain::ui
