find_package(Eigen3 REQUIRED NO_MODULE)

refrain_add_layer(USES engine/stages engine/evaluation VECTORISE)
target_link_libraries(engine_methods PRIVATE Eigen3::Eigen)
