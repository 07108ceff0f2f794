source("common.R")

graph <- Graph(block_graph(30))
emit_graph("graph", graph)
emit_graph("densify", densify(graph, 2))
