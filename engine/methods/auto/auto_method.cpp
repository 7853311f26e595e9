#include "engine/methods/auto/auto_method.h"

#include "engine/methods/fitness_method.h"

namespace refrain {

Method autoMethod() {
    return {.name = "auto", .summary = "The best that Refrain can do", .run = fitnessMethod().run};
}

}  // namespace refrain
