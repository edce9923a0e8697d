package dev.straddle.core.prefilter;

import java.util.List;

/**
 * Guesses how common bytes are in a text that has not come yet. The text is taken to be half a log,
 * and half in the language of the patterns. A wrong guess costs only speed.
 */
final class Rarity {
  /** ASCII as logs use it, from common to rare. What is not here is rarer still. */
  private static final String COMMON =
      " 0e1ta2oirns.:-3cd45l967/8pumfh_gb,=[]vSwk\nyITCENAORx()DPFMLBW";

  /** Beyond ASCII a pair tells less than it seems to, as the encoding ties it to its neighbours. */
  private static final int BEYOND_ASCII = 3;

  private final float[] inLogs = new float[256];
  private final float[] inPatterns = new float[1 << Character.SIZE];

  Rarity(List<byte[]> patterns) {
    // The shares fall with the rank as those of letters do, and add up to about 1.
    for (int b = ' '; b <= '~'; b++) {
      inLogs[b] = 17f / (8 + rank(b)) / (32 + rank(b));
    }
    float one = 1f / patterns.stream().mapToLong(pattern -> pattern.length).sum();
    for (byte[] pattern : patterns) {
      for (int i = 1; i < pattern.length; i++) {
        inPatterns[(pattern[i] & 0xFF) << Byte.SIZE | (pattern[i - 1] & 0xFF)] +=
            pattern[i] < 0 ? BEYOND_ASCII * one : one;
      }
    }
  }

  /** In logs. 0 is the most common. */
  static int rank(int b) {
    int rank = COMMON.indexOf(b & 0xFF);
    return rank < 0 ? COMMON.length() : rank;
  }

  /** The share of all places at which these two bytes stand. */
  double share(int first, int second) {
    return (inLogs[first] * inLogs[second] + inPatterns[second << Byte.SIZE | first]) / 2;
  }
}
