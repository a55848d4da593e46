"""networkit_survey.py LINKS OUT: from an edge list of numbers to a file of PageRank and Louvain's communities, on all cores.

NetworKit has no HITS. Its Louvain (PLM) runs with refinement. The modularity is printed.
"""
import sys

import networkit

networkit.setSeed(1, False)
graph = networkit.graphio.EdgeListReader("\t", 0, directed=True).read(sys.argv[1])
graph.removeSelfLoops()
pagerank = networkit.centrality.PageRank(graph, 0.85, 1e-6, False, networkit.centrality.SinkHandling.DistributeSinks)
pagerank.norm = networkit.centrality.Norm.L1_NORM
pagerank.run()
# Reading again takes no longer than toUndirected, which miscounts the edges of a graph with links both ways.
undirected = networkit.graphio.EdgeListReader("\t", 0, directed=False).read(sys.argv[1])
undirected.removeSelfLoops()
clusters = networkit.community.PLM(undirected, refine=True).run().getPartition()
with open(sys.argv[2], "w") as out:
    out.writelines(f"{node}\t{score:.10g}\t{community}\n"
                   for node, (score, community) in enumerate(zip(pagerank.scores(), clusters.getVector())))
print(networkit.community.Modularity().getQuality(clusters, undirected))
