package dev.straddle.core.engine;

import dev.straddle.core.text.Swar;
import java.util.List;

/**
 * Bounds where a match began whose rarest part a filter has seen, so that the automaton walks only
 * from there. It reads backwards, four bytes at a time, for as long as they stand in some pattern.
 */
final class Beginnings {
  private static final int GRAM = 4;

  private static final int INSIDE = 1;
  private static final int BEGINS = 2;
  private static final int MOST_SLOTS = 1 << 19;

  /** By a gram's hash: whether a pattern holds it, and whether one begins with it. */
  private final byte[] table;

  private final long mask;
  private final int shift;
  private final int longest;

  /** For beginnings of up to so many bytes. */
  Beginnings(List<byte[]> patterns, boolean caseless, int longest) {
    long grams = patterns.stream().mapToLong(pattern -> Math.min(pattern.length, longest)).sum();
    this.table = new byte[(int) Math.min(MOST_SLOTS, 8 * Long.highestOneBit(grams))];
    this.mask = Swar.lastBytes(GRAM, caseless);
    this.shift = Long.SIZE - Integer.numberOfTrailingZeros(table.length);
    this.longest = longest;
    for (byte[] pattern : patterns) {
      for (int end = GRAM; end <= Math.min(pattern.length, longest); end++) {
        table[slot(pattern, 0, end)] |= (byte) (end == GRAM ? INSIDE | BEGINS : INSIDE);
      }
    }
  }

  /** No ending of {@code [from, to)} that begins before the result is such a beginning. */
  int earliest(byte[] bytes, int from, int to) {
    int limit = Math.max(from, to - longest);
    int earliest = Math.max(limit, to - GRAM + 1);
    for (int start = to - GRAM; start >= limit; start--) {
      int entry = table[slot(bytes, from, start + GRAM)];
      if (entry == 0) {
        break;
      }
      earliest = entry == INSIDE ? earliest : start;
    }
    return earliest;
  }

  private int slot(byte[] bytes, int from, int end) {
    return (int) (((Swar.loadBefore(bytes, from, end) & mask) * Swar.MIXER) >>> shift);
  }

  long bytes() {
    return table.length;
  }
}
