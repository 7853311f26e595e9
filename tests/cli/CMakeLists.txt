refrain_add_tests(LINK engine_analysis engine_demo NEEDS refrain-cli)
