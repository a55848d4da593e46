/**
 * Reads files over HTTP and HTTPS, whole or not at all, and keeps their secrets out of messages.
 */
package linkshed.internal.formats.http;
