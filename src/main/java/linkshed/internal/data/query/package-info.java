/** The query language that topics, search and the workbench share. It knows no index. */
package linkshed.internal.data.query;
