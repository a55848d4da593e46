/** Groups of sites, from the evidence of their links and their words. */
package linkshed.internal.math.evidence;
