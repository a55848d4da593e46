/** The commands that are not stages of the pipeline. */
package linkshed.internal.tools;
