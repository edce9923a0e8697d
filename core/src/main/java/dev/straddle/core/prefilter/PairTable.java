package dev.straddle.core.prefilter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The table of a {@link ShiftOr} filter, while it is filled. It knows one <em>part</em> of each
 * pattern, of up to eight bytes, and sorts the parts into buckets that it does not tell apart.
 *
 * <p>Pair k of a part is its byte k with the byte before that. The entry for two bytes has a bit
 * for each bucket and k, which is set if no part in the bucket has those bytes as its pair k.
 */
final class PairTable {
  static final int BUCKETS = 4;
  static final int PAIRS = 8;

  /**
   * Added to every share when costs are compared, as the guess at a rare pair is mostly too low.
   */
  private static final double DOUBT = 0.01;

  private static final int[] ANY_BYTE = IntStream.range(0, 256).toArray();

  /** By the two bytes, the first in the low bits. */
  final int[] entries = new int[1 << Character.SIZE];

  private final Rarity rarity;

  /** By a pattern's byte: the bytes of a text that agree with it. */
  private final int[][] agreeing = new int[256][];

  /** By bucket: the bytes that each of its parts has at least. Later pairs are not judged. */
  private final int[] lengths;

  /** By bucket and k: the share of the text's pairs that pass. */
  private final double[][] passing = new double[BUCKETS][PAIRS];

  private final List<List<byte[]>> parts = new ArrayList<>();
  private int lead;

  PairTable(int[] lengths, Rarity rarity, boolean caseless) {
    this.lengths = lengths;
    this.rarity = rarity;
    for (int b = 0; b < agreeing.length; b++) {
      agreeing[b] = caseless && b >= 'a' && b <= 'z' ? new int[] {b, b - 'a' + 'A'} : new int[] {b};
    }
    int judged = 0;
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      parts.add(new ArrayList<>());
      for (int k = 0; k < PAIRS; k++) {
        judged |= k <= lengths[bucket] ? bit(bucket, k) : 0;
        passing[bucket][k] = k <= lengths[bucket] ? 0 : 1;
      }
    }
    Arrays.fill(entries, judged);
  }

  private static int bit(int bucket, int k) {
    return 1 << (BUCKETS * (PAIRS - 1 - k) + bucket);
  }

  /** How many more places a bucket would pass with the part that begins at this offset. */
  double cost(int bucket, byte[] pattern, int offset) {
    double cost = 0;
    // The filter sees either a part's even pairs or its odd ones.
    for (int first = 0; first < 2; first++) {
      double before = 1;
      double after = 1;
      for (int k = first; k < PAIRS; k += 2) {
        before *= DOUBT + passing[bucket][k];
        after *= DOUBT + passing[bucket][k] + admit(bucket, k, pattern, offset, false);
      }
      cost += after - before;
    }
    return cost;
  }

  void add(int bucket, byte[] pattern, int offset) {
    for (int k = 0; k < PAIRS; k++) {
      passing[bucket][k] += admit(bucket, k, pattern, offset, true);
    }
    parts
        .get(bucket)
        .add(Arrays.copyOfRange(pattern, offset, Math.min(pattern.length, offset + PAIRS)));
    lead = Math.max(lead, offset);
  }

  /** Returns the share of the text's pairs that pass only with the part's pair k. */
  private double admit(int bucket, int k, byte[] pattern, int offset, boolean forGood) {
    if (k > lengths[bucket]) {
      return 0;
    }
    int bit = bit(bucket, k);
    double share = 0;
    for (int second : agreeingAt(pattern, offset + k)) {
      for (int first : agreeingAt(pattern, offset + k - 1)) {
        int pair = second << Byte.SIZE | first;
        if ((entries[pair] & bit) != 0) {
          share += rarity.share(first, second);
          entries[pair] ^= forGood ? bit : 0;
        }
      }
    }
    return share;
  }

  private int[] agreeingAt(byte[] pattern, int place) {
    return place < 0 || place >= pattern.length ? ANY_BYTE : agreeing[pattern[place] & 0xFF];
  }

  /** The share of all places that are likely to pass. */
  double passing() {
    double sum = 0;
    for (double[] of : passing) {
      sum += (of[0] * of[2] * of[4] * of[6] + of[1] * of[3] * of[5] * of[7]) / 2;
    }
    return sum;
  }

  /** By bucket. */
  List<List<byte[]>> parts() {
    return parts;
  }

  /** The greatest offset of a part in its pattern. */
  int lead() {
    return lead;
  }
}
