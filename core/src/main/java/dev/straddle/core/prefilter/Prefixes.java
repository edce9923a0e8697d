package dev.straddle.core.prefilter;

import dev.straddle.core.text.Swar;
import java.util.Arrays;
import java.util.List;

/**
 * Knows each pattern's first eight bytes, or all of a shorter one. It confirms what the faster
 * filters find, as it seldom passes a place wrongly.
 */
final class Prefixes {
  /** For each length that a prefix has, the bits of eight bytes that count. */
  private final long[] masks;

  private final Bloom bloom;

  Prefixes(List<byte[]> patterns, boolean caseless) {
    masks = patterns.stream().mapToLong(pattern -> maskOf(pattern, caseless)).distinct().toArray();
    bloom = new Bloom(patterns.size());
    patterns.forEach(pattern -> bloom.add(wordOf(pattern) & maskOf(pattern, caseless)));
  }

  static int lengthOf(byte[] pattern) {
    return Math.min(pattern.length, Prefilter.PREFIX_BYTES);
  }

  static long wordOf(byte[] pattern) {
    return Swar.load(Arrays.copyOf(pattern, Prefilter.PREFIX_BYTES), 0);
  }

  private static long maskOf(byte[] pattern, boolean caseless) {
    return Swar.firstBytes(lengthOf(pattern), caseless);
  }

  /** Needs eight bytes from the place on. */
  boolean mayStartAt(byte[] bytes, int place) {
    long text = Swar.load(bytes, place);
    // Starting the loop costs as much as a look-up.
    if (masks.length == 1) {
      return bloom.mayHave(text & masks[0]);
    }
    for (long mask : masks) {
      if (bloom.mayHave(text & mask)) {
        return true;
      }
    }
    return false;
  }

  long bytes() {
    return bloom.bytes();
  }
}
