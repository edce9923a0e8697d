package dev.straddle.core.prefilter;

/**
 * Rules out most places as the start of a match, or of the part of it that the filter has chosen,
 * much faster than an automaton could. It may pass a place wrongly, but never drops one where the
 * text agrees with a pattern as far as both go. So no filter can change a result.
 */
public interface Prefilter {
  /** How many bytes of each pattern a filter for several patterns looks at. */
  int PREFIX_BYTES = Long.BYTES;

  /**
   * A hit this near the last one is passed on unconfirmed. The engine must get to see a crowd of
   * them, and stop filtering for a while.
   */
  int CROWDED = 12;

  /** How many bytes, from a place on, must be at hand to judge it. */
  default int reach() {
    return PREFIX_BYTES;
  }

  /**
   * The first place in {@code [from, to)} that passes, or {@code to}. Near the end, where fewer
   * than {@link #reach} bytes are left, a place passes unless those few rule it out. The caller
   * starts no later than at the first such place.
   */
  int next(byte[] bytes, int from, int to);

  /** How many bytes before a place that it passes the match may begin. */
  default int lead() {
    return 0;
  }

  String name();

  long bytes();
}
