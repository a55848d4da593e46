/** A base set as the rankers see it. */
package linkshed.internal.data.ranking;
