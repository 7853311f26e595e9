#include "ui/panels/status_widgets.h"

#include <QAction>
#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QRegularExpression>
#include <QSlider>
#include <QToolButton>

#include "ui/model/core/messages.h"
#include "ui/panels/widgets.h"
#include "ui/views/appearance.h"

namespace refrain::ui {
namespace {

QString summaryOf(const Document& document) {
    QStringList facts;
    if (const auto& recording = document.recording()) {
        const auto [sampleRate, channels] = recording->format();
        facts << toQString(recording->tags().title()).simplified()
              << toQString(recording->tags().artist()).simplified()
              << NoticeBar::tr("%L1 kHz, %2")
                     .arg(sampleRate / 1000.0)
                     .arg(channels == 1   ? NoticeBar::tr("mono")
                          : channels == 2 ? NoticeBar::tr("stereo")
                                          : NoticeBar::tr("%1 channels").arg(channels));
    }
    const Excerpt excerpt = document.input().excerpt;
    if (excerpt.range) {
        facts << NoticeBar::tr("only %1").arg(spanText(document.wholeExtent()));
    }
    if (const std::optional<int> piece = document.piece()) {
        facts << NoticeBar::tr("piece %1 of %2").arg(*piece + 1).arg(document.pieces().size());
    } else if (document.pieces().size() > 1) {
        facts << NoticeBar::tr("%1 pieces").arg(document.pieces().size());
    }
    if (excerpt.channel) {
        facts << NoticeBar::tr("only channel %1").arg(*excerpt.channel);
    }
    if (document.chroma() && std::abs(document.chroma()->tuningCents) >= 2) {
        facts << NoticeBar::tr("tuned %1 cents")
                     .arg(QString::asprintf("%+.0f", document.chroma()->tuningCents));
    }
    if (const auto& similarity = document.similarity()) {
        facts << NoticeBar::tr("%L1 frames at %L2 Hz")
                     .arg(similarity->axis.frames)
                     .arg(similarity->axis.rate, 0, 'g', 3);
    }
    // To auto, the plot's peaks are only evidence.
    if (document.analysis() && document.analysis()->result.search == SearchKind::Fast &&
        !document.analysis()->result.song) {
        facts << NoticeBar::tr("fast search");
    }
    return joinedFacts(facts);
}

}  // namespace

NoticeBar::NoticeBar(Notices& notices) : notices_(notices) {
    setObjectName("notices");
    setAccessibleName(tr("Notices"));
    auto* rows = new QVBoxLayout(this);
    rows->setContentsMargins(0, 0, 0, 5);
    rows->setSpacing(2);
    connect(&notices, &Notices::changed, this, &NoticeBar::fill);
    hide();
}

void NoticeBar::changeEvent(QEvent* event) {
    if (event->type() == QEvent::StyleChange) {
        QMetaObject::invokeMethod(this, &NoticeBar::fill, Qt::QueuedConnection);
    }
}

void NoticeBar::fill() {
    constexpr std::size_t kMostShown = 3;
    while (const std::unique_ptr<QLayoutItem> old{layout()->takeAt(0)}) {
        old->widget()->hide();
        old->widget()->deleteLater();
    }
    const std::vector<Notice> all = notices_.shown();
    for (const Notice& notice : std::span(all).last(std::min(all.size(), kMostShown))) {
        const Theme& theme = currentTheme();
        const QColor colour = notice.kind == Notice::Kind::Failure ? theme.failure : theme.warning;
        auto* frame = new QFrame;
        frame->setStyleSheet(QString(".QFrame { background: %1; border-left: 3px solid %2; }")
                                 .arg(mixed(theme.ground, colour, 0.14).name(), colour.name()));
        auto* row = new QHBoxLayout(frame);
        row->setContentsMargins(10, 3, 4, 3);
        QLabel* text = plainLabel(messageText(notice.message));
        text->setWordWrap(true);
        text->setMinimumWidth(1);
        text->setTextInteractionFlags(Qt::TextSelectableByMouse);
        text->setFocusPolicy(Qt::NoFocus);
        row->addWidget(text, 1);
        if (QAction* action = offers_[notice.topic]; action != nullptr || notice.remedy) {
            auto* button = new QPushButton(notice.remedy ? notice.remedyLabel : action->text().remove('&'));
            button->setFocusPolicy(Qt::TabFocus);
            connect(
                button, &QPushButton::clicked, this,
                notice.remedy ? notice.remedy : [action] { action->trigger(); }, Qt::QueuedConnection);
            row->addWidget(button);
        }
        auto* dismiss = new QToolButton;
        dismiss->setIcon(iconOf(Glyph::Close));
        dismiss->setAccessibleName(tr("Dismiss"));
        connect(dismiss, &QToolButton::clicked, this,
                [this, topic = notice.topic] { notices_.withdraw(topic); });
        row->addWidget(dismiss);
        layout()->addWidget(frame);
    }
    setVisible(!all.empty());
}

QWidget* progressIndicator(JobTracker& jobs, QAction* cancel) {
    auto* whole = new QWidget;
    whole->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    QLabel* stage = plainLabel({}, LabelRole::Dim);
    stage->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    stage->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* bar = new QProgressBar;
    bar->setObjectName("progress");
    bar->setAccessibleName(NoticeBar::tr("Progress"));
    bar->setTextVisible(false);
    bar->setFixedWidth(90);
    QToolButton* button = toolButton(cancel);
    button->setObjectName("cancel-button");
    auto* row = new QHBoxLayout(whole);
    row->setContentsMargins({});
    row->addWidget(stage, 1);
    row->addWidget(bar);
    row->addWidget(button);

    // Asking ten times a second limits the rate of reports, and keeps work of a moment from flashing up.
    auto* timer = new QTimer(whole);
    timer->setInterval(100);
    const auto show = [&jobs, stage, bar, button] {
        const Progress progress = jobs.progress();
        stage->setText(engineText(progress.stage));
        bar->setValue(qRound(progress.fraction * bar->maximum()));
        bar->setVisible(jobs.busy());
        button->setVisible(jobs.busy());
    };
    QObject::connect(timer, &QTimer::timeout, whole, show);
    QObject::connect(&jobs, &JobTracker::changed, whole, [&jobs, timer, show] {
        if (!jobs.busy()) {
            timer->stop();
            show();
        } else if (!timer->isActive()) {
            timer->start();
        }
    });
    show();
    return whole;
}

QWidget* clockLabel(const Document& document, const Playback& playback) {
    QLabel* label = plainLabel();
    label->setObjectName("clock");
    label->setContentsMargins(6, 0, 0, 0);
    const auto show = [&document, &playback, label] {
        const Seconds duration = document.estimatedDuration();
        static const QRegularExpression digit("\\d");
        const auto textAt = [duration](Seconds time) {
            return timeText(time, 1) + " / " + timeText(duration);
        };
        label->setText(textAt(playback.position()));
        // Digits may differ in width, and must not push the controls beside them about.
        label->setFixedWidth(label->fontMetrics().horizontalAdvance(textAt(duration).replace(digit, "4")) +
                             12);
    };
    QObject::connect(&playback, &Playback::moved, label, show);
    QObject::connect(&document, &Document::extentChanged, label, show);
    show();
    return label;
}

QWidget* volumeSlider(Playback& playback) {
    constexpr int kSteps = 50;
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setObjectName("volume");
    slider->setAccessibleName(NoticeBar::tr("Volume"));
    slider->setToolTip(slider->accessibleName());
    slider->setFocusPolicy(Qt::TabFocus);
    slider->setFixedWidth(70);
    slider->setRange(0, kSteps);
    slider->setValue(qRound(playback.volume() * kSteps));
    QObject::connect(slider, &QSlider::valueChanged, &playback,
                     [&playback](int value) { playback.setVolume(1.0 * value / kSteps); });
    QObject::connect(&playback, &Playback::stateChanged, slider, [&playback, slider] {
        const QSignalBlocker blocker(slider);
        slider->setValue(qRound(playback.volume() * kSteps));
    });
    return slider;
}

QWidget* inputSummary(const Document& document) {
    QLabel* label = plainLabel({}, LabelRole::Dim);
    label->setObjectName("summary");
    label->setContentsMargins(8, 0, 0, 0);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    for (const auto signal : {&Document::extentChanged, &Document::analysisChanged}) {
        QObject::connect(&document, signal, label,
                         [&document, label] { label->setText(summaryOf(document)); });
    }
    return label;
}

QWidget* silenceLabel(const Playback& playback) {
    QLabel* label = plainLabel({}, LabelRole::Dim);
    label->setObjectName("silence");
    label->setContentsMargins(8, 0, 8, 0);
    label->setMinimumWidth(1);
    const auto show = [&playback, label] { label->setText(playback.whySilent()); };
    QObject::connect(&playback, &Playback::stateChanged, label, show);
    show();
    return label;
}

QWidget* playbackModeLabel(const Playback& playback) {
    QLabel* label = plainLabel();
    QObject::connect(&playback, &Playback::stateChanged, label, [&playback, label] {
        QStringList facts;
        if (const auto ears = playback.ears()) {
            facts << NoticeBar::tr("left ear %1, right ear %2")
                         .arg(spanText(ears->first), spanText(ears->second));
        }
        if (playback.speed() != 1) {
            facts << NoticeBar::tr("speed %1 %").arg(qRound(playback.speed() * 100));
        }
        label->setText(joinedFacts(facts));
    });
    return label;
}

}  // namespace refrain::ui
