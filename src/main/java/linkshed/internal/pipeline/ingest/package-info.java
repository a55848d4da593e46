/**
 * Splits the input files among tasks, reads them into pages and links, and reports what was left
 * out.
 */
package linkshed.internal.pipeline.ingest;
