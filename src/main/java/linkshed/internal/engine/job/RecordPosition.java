package linkshed.internal.engine.job;

/**
 * Where a record lies in an Avro data file.
 *
 * @param block where its block starts in the file
 * @param offset where it starts in the block, once that is decompressed
 */
public record RecordPosition(long block, int offset) {}
