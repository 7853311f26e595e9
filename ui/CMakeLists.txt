find_package(Qt6 REQUIRED COMPONENTS Gui Widgets PrintSupport Svg)

set(CMAKE_AUTOMOC ON)
# From the bottom up: a layer may use only those before it.
foreach(layer model/core model/jobs model/document model/playback model/annotations model/navigation
              model/storage model/collection views panels actions window)
    add_subdirectory(${layer})
endforeach()
