/** Graph files: GraphML, GEXF, XGMML, GML, GDF, Pajek, Matrix Market and LGL, read as streams. */
package linkshed.internal.formats.graphs;
