/** Writes what a folder holds as one file of rows, for other programs. */
package linkshed.internal.tools.export;
