/** Says why a node has its rank and its community. */
package linkshed.internal.tools.explain;
