/** Deduplicates captures and URLs, and follows redirects. {@link MergeJobs} lists the steps. */
package linkshed.internal.pipeline.ingest.merge;
