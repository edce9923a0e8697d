package dev.straddle.core.prefilter;

import dev.straddle.core.text.Swar;

/** A Bloom filter of eight-byte words. Each marks four bits of one long, so one load tells. */
final class Bloom {
  private static final int CACHED_LONGS = 1 << 15;
  private static final int MOST_LONGS = 1 << 20;

  /** Choices of four bits. Looking one up is quicker than shifting four times. */
  private static final long[] MARKS = new long[1 << 10];

  static {
    for (int i = 0; i < MARKS.length; i++) {
      long hash = (i + 1) * Swar.MIXER;
      MARKS[i] =
          1L << (hash >>> 58) | 1L << (hash >>> 52) | 1L << (hash >>> 46) | 1L << (hash >>> 40);
    }
  }

  private final long[] bits;
  private final int shift;

  /** A sparse filter misleads less often, but past the cache it grows only as it has to. */
  Bloom(long words) {
    int about = Integer.highestOneBit((int) Math.min(words + 256, 4L * MOST_LONGS));
    bits = new long[Math.max(about / 4, Math.min(about, CACHED_LONGS))];
    shift = Long.SIZE - Integer.numberOfTrailingZeros(bits.length);
  }

  void add(long word) {
    long hash = word * Swar.MIXER;
    bits[(int) (hash >>> shift)] |= mark(hash);
  }

  boolean mayHave(long word) {
    long hash = word * Swar.MIXER;
    return (~bits[(int) (hash >>> shift)] & mark(hash)) == 0;
  }

  private static long mark(long hash) {
    return MARKS[(int) (hash >>> Integer.SIZE) & (MARKS.length - 1)];
  }

  long bytes() {
    return (long) Long.BYTES * bits.length;
  }
}
