#pragma once

#include "engine/annotations/reading.h"
#include "engine/audio/mono_stream.h"
#include "ui/panels/form_dialog.h"

/// Small questions to the user. Each gives nothing if it is cancelled.
namespace refrain::ui {

/// Which range and channel to analyse, of a file of this `duration` and these `channels`.
[[nodiscard]] std::optional<Excerpt> askExcerpt(QWidget* parent, const Excerpt& current, Seconds duration,
                                                int channels);

/// How to read an annotation that is ambiguous; `message` says why it is.
[[nodiscard]] std::optional<AnnotationOptions> askAnnotationOptions(QWidget* parent, const QString& message,
                                                                    AnnotationOptions options);

[[nodiscard]] std::optional<QString> askText(QWidget* parent, const QString& title, const QString& label,
                                             const QString& text);

[[nodiscard]] std::optional<double> askNumber(QWidget* parent, const QString& title,
                                              const NumberField& number);

}  // namespace refrain::ui
