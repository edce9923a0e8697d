package dev.straddle.core.prefilter;

import dev.straddle.core.text.Swar;
import java.util.List;

/**
 * For any number of very long patterns, such as hashes and URLs. Matches that start at neighbouring
 * places all cover the same eight bytes of the text, so one sample judges all those places. The
 * longer the shortest pattern is, the fewer samples are taken.
 */
final class Samples implements Prefilter {
  /** With a shorter pattern, the stride is so small that other filters are faster. */
  static final int SHORTEST = 14;

  private static final int LEAST_STRIDE = 4;
  private static final int MOST_STRIDE = 32;

  /** The stride shrinks for a list that would crowd the Bloom filter. */
  private static final int MOST_SAMPLES = 1 << 21;

  private final int stride;
  private final long mask;

  /** The eight bytes at each of a pattern's first {@link #stride} places. */
  private final Bloom samples;

  private final Prefixes prefixes;

  Samples(List<byte[]> patterns, int shortest, boolean caseless) {
    int affordable = Math.max(LEAST_STRIDE, MOST_SAMPLES / patterns.size());
    stride = Math.min(Math.min(MOST_STRIDE, affordable), shortest - Long.BYTES + 1);
    mask = Swar.firstBytes(Long.BYTES, caseless);
    samples = new Bloom((long) stride * patterns.size());
    prefixes = new Prefixes(patterns, caseless);
    for (byte[] pattern : patterns) {
      for (int place = 0; place < stride; place++) {
        samples.add(Swar.load(pattern, place) & mask);
      }
    }
  }

  @Override
  public int next(byte[] bytes, int from, int to) {
    int limit = to - reach() + 1;
    for (int place = from; place < limit; ) {
      int last = suspect(bytes, place, limit);
      if (last == limit) {
        break;
      }
      boolean crowded = place > from && last - place < stride;
      for (place = Math.max(place, last - stride + 1); place <= last; place++) {
        if (crowded || prefixes.mayStartAt(bytes, place)) {
          return place;
        }
      }
    }
    return limit;
  }

  /** The place of the first sample that passes, or the limit. It is the last that it judges. */
  private int suspect(byte[] bytes, int from, int limit) {
    for (int at = from + stride - 1; at - limit < 0; at += stride) {
      if (passes(bytes, at)) {
        return at;
      }
    }
    return passes(bytes, limit - 1) ? limit - 1 : limit;
  }

  private boolean passes(byte[] bytes, int at) {
    return samples.mayHave(Swar.load(bytes, at) & mask);
  }

  @Override
  public String name() {
    return "a filter of samples";
  }

  @Override
  public long bytes() {
    return samples.bytes() + prefixes.bytes();
  }
}
