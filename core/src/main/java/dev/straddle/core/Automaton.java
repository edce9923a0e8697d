package dev.straddle.core;

import dev.straddle.core.engine.Engine;
import java.util.List;

/**
 * Finds patterns in bytes that arrive in pieces. An automaton is immutable and thread-safe: the
 * progress of a search is the state that {@link #scan} returns, and the caller keeps it.
 *
 * <p>Every occurrence is reported once, overlapping ones too, in order of end. Neither the matches
 * nor the state depend on how the input was cut.
 */
public interface Automaton {
  /** The state before any input, and whenever no match is in progress. */
  int START = 0;

  /**
   * Compiles patterns: KMP for one, Aho-Corasick for more. A pattern given twice is reported under
   * both indexes.
   *
   * @throws IllegalArgumentException if there is no pattern, or an empty one
   */
  static Automaton of(List<byte[]> patterns) {
    return patterns.size() == 1 ? Kmp.compile(patterns.get(0)) : Engine.compile(patterns, false);
  }

  /**
   * Reads {@code bytes[from..to)} in time linear in its length and its matches, without allocating,
   * but for a few KB once for each thread.
   *
   * @param state {@link #START}, or what this automaton returned for the piece before
   * @return the state to resume from
   */
  int scan(int state, byte[] bytes, int from, int to, MatchSink sink);
}
