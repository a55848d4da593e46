/** Flow over the sites of a crawl. */
package linkshed.internal.pipeline.communities.sites;
