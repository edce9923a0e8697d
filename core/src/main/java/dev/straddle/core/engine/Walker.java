package dev.straddle.core.engine;

import dev.straddle.core.Automaton;
import dev.straddle.core.MatchSink;

/**
 * An automaton's inner loop, which {@link Skipper} starts wherever a match may begin. {@link #walk}
 * is all that it takes; an automaton overrides the other methods where it knows a quicker way.
 */
@FunctionalInterface
interface Walker {
  /** As an anchor, it keeps the walk going to the end. */
  int TO_THE_END = Integer.MAX_VALUE;

  /**
   * Reads from {@code from} on, and reports matches, until it comes to {@code to} or finds that
   * nothing that began at or before {@code anchor} is in progress any more.
   *
   * @return {@link #stopped}
   */
  long walk(int state, byte[] bytes, int from, int to, int anchor, MatchSink sink);

  /**
   * True only if what the state stands for comes to nothing in the first bytes of a piece that is
   * longer than its filter's reach.
   */
  default boolean leadsNowhere(int state, byte[] bytes, int from) {
    return state == Automaton.START;
  }

  /** Reads all of {@code [from, to)}, and returns the state after it. */
  default int walkAll(int state, byte[] bytes, int from, int to, MatchSink sink) {
    return state(walk(state, bytes, from, to, TO_THE_END, sink));
  }

  /** How many bytes {@link #walkAll} reads in the time that a filter's candidate takes. */
  default int candidateCost() {
    return 12;
  }

  /** Walks in the start state from a place that a filter has judged. */
  default long walkFrom(byte[] bytes, int candidate, int to, int anchor, MatchSink sink) {
    return walk(Automaton.START, bytes, candidate, to, anchor, sink);
  }

  /** Walks in the start state over the last bytes of a piece, and returns the state after them. */
  default int walkTail(byte[] bytes, int from, int to, MatchSink sink) {
    return walkAll(Automaton.START, bytes, from, to, sink);
  }

  /** Two ints in one long, since the hot path does not allocate. */
  static long stopped(int at, int state) {
    return (long) at << Integer.SIZE | Integer.toUnsignedLong(state);
  }

  static int at(long stopped) {
    return (int) (stopped >>> Integer.SIZE);
  }

  static int state(long stopped) {
    return (int) stopped;
  }
}
