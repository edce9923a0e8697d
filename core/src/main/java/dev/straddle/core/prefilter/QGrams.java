package dev.straddle.core.prefilter;

import dev.straddle.core.text.Swar;
import java.util.List;

/**
 * For any number of patterns that are not short. The first bytes of two or four neighbouring places
 * have a gram in common, so one look-up of that gram judges them all. The look-ups of a block
 * depend neither on each other nor on a branch, so the processor overlaps them.
 */
final class QGrams implements Prefilter {
  private static final int BLOCK = Long.SIZE;

  // A shorter pattern would leave a gram of under four bytes, which is too common.
  static final int SHORTEST = 5;
  static final int SHORTEST_FOR_STRIDE_4 = 7;

  private static final int CACHED_BYTES = 512 << 10;

  private final Prefixes prefixes;
  private final int stride;

  /** Of the eight bytes from the first of those places on, the bits of the gram. */
  private final long gramMask;

  /** By a gram's hash. Bit k is set if a pattern that starts at the kth place has that gram. */
  private final byte[] table;

  /** In a field it stays in a register, where a constant is loaded anew for each gram. */
  private final long mixer;

  private final int shift;

  QGrams(List<byte[]> patterns, int shortest, boolean caseless) {
    prefixes = new Prefixes(patterns, caseless);
    stride = shortest >= SHORTEST_FOR_STRIDE_4 ? 4 : 2;
    gramMask =
        Swar.firstBytes(Math.min(shortest, Long.BYTES), caseless)
            & (-1L << (Byte.SIZE * (stride - 1)));
    table = new byte[tableLength(patterns.size())];
    mixer = Swar.MIXER;
    shift = Long.SIZE - Integer.numberOfTrailingZeros(table.length);
    for (byte[] pattern : patterns) {
      for (int k = 0; k < stride; k++) {
        table[slot(Prefixes.wordOf(pattern) << (Byte.SIZE * k))] |= (byte) (1 << k);
      }
    }
  }

  /** A sparse table misleads less often, but past the cache it grows only as it has to. */
  private static int tableLength(int patterns) {
    int about = Integer.highestOneBit(Math.min(patterns, 1 << 20) + 128);
    return Math.max(16 * about, Math.min(128 * about, CACHED_BYTES));
  }

  private int slot(long word) {
    return (int) (((word & gramMask) * mixer) >>> shift);
  }

  @Override
  public int next(byte[] bytes, int from, int to) {
    int limit = to - reach() + 1;
    for (int base = from; base - limit < 0; base += BLOCK) {
      long places = limit - base >= BLOCK ? block(bytes, base) : rest(bytes, base, limit - base);
      for (; places != 0; places &= places - 1) {
        int place = base + Long.numberOfTrailingZeros(places);
        if (prefixes.mayStartAt(bytes, place)) {
          return place;
        }
      }
    }
    return limit;
  }

  private long block(byte[] bytes, int base) {
    long places = eight(bytes, base) | eight(bytes, base + 32) << 32;
    return stride == 4
        ? places
        : places | eight(bytes, base + 2) << 2 | eight(bytes, base + 34) << 34;
  }

  /** Written out, as the compiler leaves a loop of this length rolled and half as fast. */
  private long eight(byte[] bytes, int at) {
    return entry(bytes, at)
        | entry(bytes, at + 4) << 4
        | entry(bytes, at + 8) << 8
        | entry(bytes, at + 12) << 12
        | entry(bytes, at + 16) << 16
        | entry(bytes, at + 20) << 20
        | entry(bytes, at + 24) << 24
        | entry(bytes, at + 28) << 28;
  }

  private long rest(byte[] bytes, int base, int count) {
    long places = 0;
    for (int k = 0; k < count; k += stride) {
      places |= entry(bytes, base + k) << k;
    }
    return places & ~(-1L << count);
  }

  private long entry(byte[] bytes, int at) {
    return table[slot(Swar.load(bytes, at))];
  }

  @Override
  public String name() {
    return "a q-gram filter";
  }

  @Override
  public long bytes() {
    return table.length + prefixes.bytes();
  }
}
