/** Looks up the in-links and out-links of a page or site, with their anchor texts. */
package linkshed.internal.tools.links;
