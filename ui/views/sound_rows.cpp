#include "ui/views/sound_rows.h"

#include <QCoreApplication>

#include "ui/model/document/spectrogram.h"

namespace refrain::ui {
namespace {

constexpr int kPitchClasses = 12;

struct SoundRows {
    Q_DECLARE_TR_FUNCTIONS(refrain::ui::SoundRows)
};

QString noteNameAt(double height) {
    return SoundRows::tr("C C♯ D D♯ E F F♯ G G♯ A A♯ B")
        .split(' ')
        .value(static_cast<int>(height * kPitchClasses));
}

/// Each name at its height from 0 to 1, unless an earlier one is in its way.
void drawScale(const Canvas& canvas, const QRectF& row,
               const std::vector<std::pair<double, QString>>& names) {
    constexpr int kLettering = 9;
    const PainterScope scope(canvas.painter);
    QFont font = canvas.painter.font();
    font.setPixelSize(kLettering);
    canvas.painter.setFont(font);
    canvas.painter.setPen(canvas.theme.dimText);
    std::vector<double> taken;
    for (const auto& [height, name] : names) {
        const double y = row.bottom() - height * row.height();
        if (std::ranges::none_of(taken, [y](double other) { return std::abs(other - y) < kLettering; })) {
            taken.push_back(y);
            canvas.painter.drawText(QRectF(row.left() - 3, y, 0, 0),
                                    Qt::AlignRight | Qt::AlignVCenter | Qt::TextDontClip, name);
        }
    }
}

/// Against the loudest in view, as single samples are looked at in quiet places too.
void drawSamples(const Canvas& canvas, const QRectF& row, const Recording& recording, float least) {
    const auto [rate, channels] = recording.format();
    const Samples first = Samples::at(canvas.area.x.start, rate) - Samples(1);
    const std::int64_t count = Samples::at(canvas.area.x.length(), rate).count() + 3;
    std::vector<float> samples(count * channels);
    recording.read(first, samples);
    const auto [low, high] = std::ranges::minmax(samples);
    const double scale = (row.height() / 2 - 3) / std::max({high, -low, least});
    const PainterScope scope(canvas.painter, row);
    canvas.painter.fillRect(QRectF(row.left(), row.center().y(), row.width(), 1), canvas.theme.line);
    for (int channel = channels - 1; channel >= 0; --channel) {
        QPolygonF line;
        for (std::int64_t index = 0; index < count; ++index) {
            line << QPointF(canvas.area.xOf((first + Samples(index)).time(rate)),
                            row.center().y() - samples[index * channels + channel] * scale);
        }
        const QColor colour =
            mixed(canvas.theme.waveform, channel == 0 ? canvas.theme.text : canvas.theme.ground, 0.3);
        canvas.painter.setPen(QPen(colour, 1));
        canvas.painter.drawPolyline(line);
        if (row.width() > 6.0 * static_cast<double>(count)) {
            canvas.painter.setPen(QPen(colour, 4, Qt::SolidLine, Qt::RoundCap));
            canvas.painter.drawPoints(line);
        }
    }
}

}  // namespace

void drawWaveform(const Canvas& canvas, const QRectF& row, const Recording& recording) {
    // A quiet recording fills the row as a loud one does.
    const Peak whole = recording.waveform({Seconds(0), recording.duration()}, 1).front();
    if (canvas.area.across().count() * recording.format().sampleRate < 2) {
        drawSamples(canvas, row, recording, std::max({whole.high, -whole.low, 1e-6F}) / 100);
        return;
    }
    const QSize size = canvas.pixelsIn(row);
    const double scale = size.height() / 2.0 / std::max({whole.high, -whole.low, 1e-6F});
    const std::vector<Peak> peaks = recording.waveform(canvas.area.x, size.width());
    QImage image = newImage(size, QImage::Format_ARGB32);
    image.fill(Qt::transparent);
    for (int x = 0; x < size.width(); ++x) {
        const double top = std::max(0.0, size.height() / 2.0 - peaks[x].high * scale - 0.5);
        const double bottom =
            std::min<double>(size.height(), size.height() / 2.0 - peaks[x].low * scale + 0.5);
        for (int y = static_cast<int>(top); y < bottom; ++y) {
            const double covered = std::clamp(std::min(bottom, y + 1.0) - std::max<double>(top, y), 0.0, 1.0);
            image.setPixel(x, y,
                           (canvas.theme.waveform.rgb() & RGB_MASK) | static_cast<QRgb>(qRound(covered * 255))
                                                                          << 24);
        }
    }
    canvas.painter.drawImage(row, image);
}

QString levelText(const Recording& recording, TimeSpan span) {
    const Peak peak = recording.waveform(span, 1).front();
    const float level = std::max(peak.high, -peak.low);
    if (level > 0) {
        return SoundRows::tr("peak %L1 dB").arg(20 * std::log10(level), 0, 'f', 1);
    }
    return recording.complete() ? SoundRows::tr("silence") : QString();
}

QString spectrumText(const Heatmap& spectrum, Seconds time, double height) {
    const auto reading = spectrum.readingAt(time, height);
    return reading ? SoundRows::tr("%L1 Hz, %L2 dB")
                         .arg(qRound(Spectrogram::hertzAt(height)))
                         .arg(qRound(reading->value))
                   : QString();
}

QString chromaText(const Heatmap& chroma, Seconds time, double height) {
    const auto reading = chroma.readingAt(time, height);
    return reading ? SoundRows::tr("%1, %2 % of the strongest note")
                         .arg(noteNameAt(height))
                         .arg(qRound(100 * reading->value))
                   : QString();
}

void drawNoteNames(const Canvas& canvas, const QRectF& row) {
    std::vector<std::pair<double, QString>> names;
    for (const int note : {0, 7, 4, 11, 2, 9, 5, 1, 3, 6, 8, 10}) {
        const double height = (note + 0.5) / kPitchClasses;
        names.emplace_back(height, noteNameAt(height));
    }
    drawScale(canvas, row, names);
}

void drawFrequencies(const Canvas& canvas, const QRectF& row) {
    drawScale(canvas, row,
              {{Spectrogram::heightOf(100), SoundRows::tr("100")},
               {Spectrogram::heightOf(1000), SoundRows::tr("1k")},
               {Spectrogram::heightOf(10'000), SoundRows::tr("10k Hz")}});
}

}  // namespace refrain::ui
