#include "tests/methods/known_forms.h"

#include <numbers>
#include <random>

#include <fmt/format.h>

#include "engine/audio/sound_writer.h"

namespace refrain::test {
namespace {

constexpr int kRest = -1;

/// A pitch class for each beat. A note is held for two or three beats, so smoothing does not blur the tune.
std::vector<int> notesOf(std::string_view form, double seconds) {
    std::vector<int> notes;
    for (const char letter : form) {
        std::mt19937 random(letter);
        const std::size_t end = notes.size() + std::lround(seconds / kNoteSeconds);
        while (notes.size() < end) {
            const int note = letter == '.' ? kRest : static_cast<int>(random() % 12);
            notes.insert(notes.end(), 2 + random() % 2, note);
        }
        notes.resize(end);
    }
    return notes;
}

}  // namespace

std::filesystem::path writeTable(const Scratch& scratch, std::string_view form, double seconds) {
    std::string text = "time,C,C#,D,D#,E,F,F#,G,G#,A,A#,B\n";
    int row = 0;
    for (const int note : notesOf(form, seconds)) {
        for (int tenth = 0; tenth < 10 * kNoteSeconds; ++tenth) {
            text += fmt::format("{:.1f}", row++ / 10.0);
            for (int bin = 0; bin < 12; ++bin) {
                text += note == kRest ? ",0" : bin == note ? ",100" : bin == (note + 7) % 12 ? ",20" : ",1";
            }
            text += '\n';
        }
    }
    return scratch.write("piece.csv", text);
}

std::filesystem::path writeRecording(const Scratch& scratch, std::string_view form, double seconds,
                                     float gain) {
    constexpr int kRate = 8000;
    std::vector<float> samples;
    for (const int note : notesOf(form, seconds)) {
        const double turn = 2 * std::numbers::pi * 220 * std::exp2(note / 12.0);
        for (int sample = 0; sample < kNoteSeconds * kRate; ++sample) {
            const double time = static_cast<double>(sample) / kRate;
            const double value =
                std::exp(-5 * time) * (std::sin(turn * time) + std::sin(2 * turn * time) / 2);
            samples.push_back(note == kRest ? 0 : gain * static_cast<float>(value));
        }
    }
    std::filesystem::path file = scratch.path("piece.wav");
    SoundWriter writer(file, {.format = {kRate, 1}, .length = Samples(std::ssize(samples))});
    writer.write(samples);
    writer.finish();
    writer.commit();
    return file;
}

MethodResult resultOf(const std::filesystem::path& file, const std::string& method, const QString& settings,
                      std::optional<TimeSpan> passage, const Task& task) {
    Request request{.method = method, .passage = passage};
    for (const QString& setting : settings.split(' ', Qt::SkipEmptyParts)) {
        const Parameter& parameter = parameterNamed(setting.section('=', 0, 0).toStdString());
        request.settings.set(parameter, parameter.parse(setting.section('=', 1).toStdString()));
    }
    Pipeline pipeline({.file = file});
    return analyze(pipeline, request, task).result;
}

QString lettersOf(const std::vector<Section>& sections, Seconds least) {
    QString letters;
    for (const Section& section : sections) {
        letters += section.span.length() >= least ? asQString(section.label) : "";
    }
    return letters;
}

}  // namespace refrain::test
