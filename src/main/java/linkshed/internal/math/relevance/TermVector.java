package linkshed.internal.math.relevance;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** A text as ascending term ids and their positive weights. */
public record TermVector(int[] terms, float[] weights) {
  public static final TermVector EMPTY = new TermVector(new int[0], new float[0]);

  /** From distinct terms in any order. Those without weight are left out. */
  public static TermVector of(int[] terms, float[] weights) {
    long[] entries = new long[terms.length];
    int size = 0;
    for (int i = 0; i < terms.length; i++) {
      if (weights[i] > 0) {
        entries[size++] = ((long) terms[i] << 32) | Float.floatToIntBits(weights[i]);
      }
    }
    Arrays.sort(entries, 0, size);
    TermVector vector = new TermVector(new int[size], new float[size]);
    for (int i = 0; i < size; i++) {
      vector.terms[i] = (int) (entries[i] >>> 32);
      vector.weights[i] = Float.intBitsToFloat((int) entries[i]);
    }
    return vector;
  }

  public static TermVector unpack(ByteBuffer bytes) {
    int size = bytes.remaining() / (Integer.BYTES + Float.BYTES);
    TermVector vector = new TermVector(new int[size], new float[size]);
    bytes.asIntBuffer().get(vector.terms);
    bytes.asFloatBuffer().get(size, vector.weights);
    return vector;
  }

  public ByteBuffer pack() {
    ByteBuffer bytes = ByteBuffer.allocate(size() * (Integer.BYTES + Float.BYTES));
    bytes.asIntBuffer().put(terms);
    bytes.asFloatBuffer().put(size(), weights);
    return bytes;
  }

  public int size() {
    return terms.length;
  }

  public TermVector plus(TermVector other) {
    int[] ids = new int[size() + other.size()];
    float[] sums = new float[ids.length];
    int size = 0;
    for (int i = 0, j = 0; i < size() || j < other.size(); size++) {
      boolean mine = j == other.size() || (i < size() && terms[i] <= other.terms[j]);
      ids[size] = mine ? terms[i] : other.terms[j];
      sums[size] = mine ? weights[i++] : 0;
      if (j < other.size() && other.terms[j] == ids[size]) {
        sums[size] += other.weights[j++];
      }
    }
    return new TermVector(Arrays.copyOf(ids, size), Arrays.copyOf(sums, size));
  }

  /** Only the heaviest entries. Ties go to the lower id. */
  public TermVector strongest(int limit) {
    if (size() <= limit) {
      return this;
    }
    float[] sorted = weights.clone();
    Arrays.sort(sorted);
    float least = sorted[size() - limit];
    int ties = 0;
    for (int i = size() - limit; i < size() && sorted[i] == least; i++) {
      ties++;
    }
    TermVector kept = new TermVector(new int[limit], new float[limit]);
    for (int i = 0, next = 0; i < size(); i++) {
      if (weights[i] > least || (weights[i] == least && ties-- > 0)) {
        kept.terms[next] = terms[i];
        kept.weights[next++] = weights[i];
      }
    }
    return kept;
  }

  /** Scaled to length 1, so that a dot product is a cosine. */
  public TermVector unit() {
    double squares = 0;
    for (float weight : weights) {
      squares += (double) weight * weight;
    }
    double length = Math.sqrt(squares);
    float[] scaled = new float[size()];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = (float) (weights[i] / length);
    }
    return new TermVector(terms, scaled);
  }
}
