#include "engine/analysis/result_layers.h"

#include "engine/analysis/report.h"
#include "engine/annotations/reading.h"

namespace refrain {

// By way of the report, so that the window and `compare` can never differ on a result.
Annotation annotationOf(const Analysis& analysis) {
    return parseAnnotation(jsonReport(analysis), analysis.input.file);
}

}  // namespace refrain
