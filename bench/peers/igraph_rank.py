"""igraph_rank.py LINKS OUT: from an edge list of numbers to a PageRank file, by igraph's quickest reader."""
import sys

import igraph

graph = igraph.Graph.Read_Edgelist(sys.argv[1], directed=True)
graph.simplify()
with open(sys.argv[2], "w") as out:
    out.writelines(f"{node}\t{score:.10g}\n" for node, score in enumerate(graph.pagerank(damping=0.85)))
