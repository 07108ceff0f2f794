from common import emit_graph

import specsketch as ssk

emit_graph("loaded", ssk.load_graph("files_table.csv", combine="mean"))
