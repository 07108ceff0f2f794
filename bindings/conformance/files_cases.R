source("common.R")

emit_graph("loaded", load_graph("files_table.csv", combine = "mean"))
