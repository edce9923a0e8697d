package dev.straddle.core.prefilter;

import static dev.straddle.core.prefilter.PairTable.BUCKETS;

import dev.straddle.core.text.Swar;
import java.util.Arrays;

/**
 * For patterns of any length, after Hyperscan's FDR. Each pair of the text's bytes rules out some
 * places around it for some buckets of a {@link PairTable}, and a place is a candidate for a bucket
 * if no pair has. The look-ups wait neither for each other nor for a branch.
 *
 * <p>A word holds what is ruled out: four bits for each place, one for each bucket. After a step of
 * eight bytes its low half is final, and is shifted out.
 */
final class ShiftOr implements Prefilter {
  private static final int STEP = Long.BYTES;

  /** How far before a pair the first place lies that it concerns. */
  private static final int BEHIND = PairTable.PAIRS - 2;

  // A step concerns 14 places. The byte that they leave free carries a number of steps.
  private static final int PLACE_BITS = (BEHIND + STEP) * BUCKETS;
  private static final int MOST_STEPS = 255;

  private final int[] table;

  /** By bucket. */
  private final Prefixes[] parts;

  private final int lead;

  ShiftOr(PairTable pairs, boolean caseless) {
    table = pairs.entries;
    parts =
        pairs.parts().stream().map(each -> new Prefixes(each, caseless)).toArray(Prefixes[]::new);
    lead = pairs.lead();
  }

  @Override
  public int next(byte[] bytes, int from, int to) {
    int limit = to - reach() + 1;
    long carried = (1L << (BEHIND * BUCKETS)) - 1;
    int lastHit = from - CROWDED;
    int at = from;
    while (at < limit) {
      long skip = skip(carried, bytes, at, at + Math.min(limit - at, MOST_STEPS * STEP));
      at += STEP * (int) (skip >>> PLACE_BITS);
      long candidates = Integer.toUnsignedLong((int) ~skip);
      if (candidates != 0) {
        int place =
            confirm(candidates, bytes, at - STEP - BEHIND, at - lastHit < CROWDED ? from : limit);
        if (place >= 0) {
          return place;
        }
        lastHit = at;
      }
      carried = (skip & ((1L << PLACE_BITS) - 1)) >>> Integer.SIZE;
    }
    for (int pair = at; pair < to - 1; pair += 2) {
      carried |= entry(bytes, pair) << ((pair - at) * BUCKETS);
    }
    return Math.min(to, confirm(~carried, bytes, at - BEHIND, limit));
  }

  /**
   * Takes steps until one has a candidate, and returns their number above its word. The loop has a
   * method of its own, as it runs at half the speed when it must share the registers.
   */
  private long skip(long carried, byte[] bytes, int from, int limit) {
    long ruledOut = carried << Integer.SIZE;
    int at = from;
    for (; at < limit; at += STEP) {
      ruledOut =
          ruledOut >>> Integer.SIZE
              | entry(bytes, at)
              | entry(bytes, at + 2) << (2 * BUCKETS)
              | entry(bytes, at + 4) << (4 * BUCKETS)
              | entry(bytes, at + 6) << (6 * BUCKETS);
      if ((int) ruledOut != -1) {
        at += STEP;
        break;
      }
    }
    return (long) ((at - from) / STEP) << PLACE_BITS | ruledOut;
  }

  private long entry(byte[] bytes, int at) {
    // The mask changes nothing, but spares a check of the bounds.
    return Integer.toUnsignedLong(table[Swar.loadPair(bytes, at) & (table.length - 1)]);
  }

  /** The first candidate that its bucket may have, or -1. From the limit on, any passes. */
  private int confirm(long candidates, byte[] bytes, int firstPlace, int limit) {
    for (long left = candidates; left != 0; left &= left - 1) {
      int bit = Long.numberOfTrailingZeros(left);
      int place = firstPlace + (bit >>> 2);
      if (place >= limit || parts[bit & (BUCKETS - 1)].mayStartAt(bytes, place)) {
        return place;
      }
    }
    return -1;
  }

  @Override
  public int lead() {
    return lead;
  }

  @Override
  public String name() {
    return "a shift-or filter";
  }

  @Override
  public long bytes() {
    return (long) Integer.BYTES * table.length
        + Arrays.stream(parts).mapToLong(Prefixes::bytes).sum();
  }
}
