package linkshed.internal.formats.archive;

/**
 * A record's header, in WARC's terms whatever the format.
 *
 * @param size the header's own bytes
 * @param length the bytes that it claims for the block
 */
record RecordHeader(HeaderFields fields, int size, long length) {
  static final String TYPE = "WARC-Type";
  static final String TARGET = "WARC-Target-URI";
  static final String ID = "WARC-Record-ID";
  static final String DATE = "WARC-Date";
  static final String CONTENT_TYPE = "Content-Type";
}
