find_package(QCustomPlotQt6 REQUIRED)

refrain_add_layer(USES ui/model/navigation ALONE plot.cpp)
target_link_libraries(ui_views PUBLIC Qt6::Widgets PRIVATE QCustomPlotQt6::QCustomPlotQt6 Qt6::PrintSupport Qt6::Svg)
target_sources(ui_views PRIVATE ${PROJECT_SOURCE_DIR}/resources/resources.qrc)
set_target_properties(ui_views PROPERTIES AUTORCC ON)
