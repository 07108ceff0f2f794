from common import block_graph, emit_graph

import specsketch as ssk

graph = ssk.Graph(block_graph(30))
emit_graph("graph", graph)
emit_graph("densify", ssk.densify(graph, 2))
