package linkshed.internal.formats.input;

import java.util.List;

/**
 * What the file system says of an input file.
 *
 * @param segments the names of its folders from the root down, and its own
 * @param operand the index among them of the folder or file that the user gave
 * @param modified milliseconds since 1970
 */
public record FileOrigin(long size, List<String> segments, int operand, long modified) {}
