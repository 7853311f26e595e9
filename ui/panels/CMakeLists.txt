refrain_add_layer(USES ui/views ui/model/collection)

# The manual is built into the program. The README gives the order of its pages.
file(GLOB manual CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/images/*.png)
list(TRANSFORM manual REPLACE "^.+$" "<file alias=\"\\0\">${PROJECT_SOURCE_DIR}/\\0</file>")
list(JOIN manual "\n" manual)
file(CONFIGURE OUTPUT manual.qrc CONTENT "<RCC><qresource prefix=\"manual\">\n@manual@\n</qresource></RCC>\n" @ONLY)
target_sources(ui_panels PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/manual.qrc)
set_target_properties(ui_panels PROPERTIES AUTORCC ON)
