/**
 * Finds and opens the input files: on a file system or a web server, named one by one or in a list.
 */
package linkshed.internal.pipeline.ingest.files;
