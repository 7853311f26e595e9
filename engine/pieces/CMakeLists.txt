find_package(Eigen3 REQUIRED NO_MODULE)

refrain_add_layer(USES engine/methods VECTORISE)
target_link_libraries(engine_pieces PRIVATE Eigen3::Eigen)
