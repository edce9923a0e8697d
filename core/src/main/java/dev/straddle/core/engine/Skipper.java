package dev.straddle.core.engine;

import dev.straddle.core.Automaton;
import dev.straddle.core.MatchSink;
import dev.straddle.core.prefilter.Prefilter;
import org.jspecify.annotations.Nullable;

/**
 * Runs an automaton only where a filter sees a part of a match, and on the last bytes of the input,
 * which no filter can judge and the next piece may complete.
 *
 * <p>The automaton jumps ahead, in the start state, only once nothing that began at or before the
 * last candidate is in progress. Whatever else it was following cannot become a match.
 */
final class Skipper {
  /** By how many bytes the filter may fall behind plain walking. */
  private static final int MOST_DEBT = 24;

  /** For how many candidates the filter may save up what it has spared the walker. */
  private static final int MOST_CREDIT = 32;

  /** How long a filter that keeps firing is left alone, so the worst case is the automaton's. */
  private static final int BACK_OFF = 4096;

  private final Walker walker;
  private final @Nullable Prefilter filter;

  /** Null if the filter looks at the patterns' first bytes. */
  private final @Nullable Beginnings beginnings;

  /** Of a candidate, in bytes that the walker reads meanwhile. */
  private final int cost;

  Skipper(Walker walker, @Nullable Prefilter filter, @Nullable Beginnings beginnings) {
    this.walker = walker;
    this.filter = filter;
    this.beginnings = beginnings;
    // A candidate's beginning may have to be looked for over the whole lead, then walked from.
    this.cost = walker.candidateCost() + (filter == null ? 0 : 2 * filter.lead());
  }

  /** As {@link Automaton#scan}, with bounds that the caller has checked. */
  int scan(int start, byte[] bytes, int from, int to, MatchSink sink) {
    if (filter == null || to - from <= filter.reach()) {
      return walker.walkAll(start, bytes, from, to, sink);
    }
    int candidate = filter.next(bytes, from, to);
    return candidate == to && start == Automaton.START && beginnings == null
        ? Automaton.START
        : follow(filter, candidate, start, bytes, from, to, sink);
  }

  /** Kept out of {@link #scan}, so that its callers can inline the usual case. */
  private int follow(
      Prefilter filter, int first, int start, byte[] bytes, int from, int to, MatchSink sink) {
    long walk =
        walker.leadsNowhere(start, bytes, from)
            ? Walker.stopped(from, Automaton.START)
            : walker.walk(start, bytes, from, to, from - 1, sink);
    int tail = to - filter.reach() + 1;
    int credit = 0;
    int candidate = first;
    while (candidate < tail) {
      int at = Walker.at(walk);
      int begin = begin(bytes, from, candidate);
      int anchor = candidate;
      credit += Math.min(Math.max(begin - at, 0), MOST_CREDIT * cost - credit) - cost;
      if (credit < -MOST_DEBT) {
        walk =
            backOff(
                begin >= at ? Walker.stopped(begin, Automaton.START) : walk, tail, bytes, to, sink);
        if (Walker.at(walk) == to) {
          return Walker.state(walk);
        }
        anchor = Walker.at(walk) - 1;
        credit = 0;
        walk = walker.walk(Walker.state(walk), bytes, anchor + 1, to, anchor, sink);
      } else if (begin >= at) {
        walk = walker.walkFrom(bytes, begin, to, anchor, sink);
      } else {
        walk = walker.walk(Walker.state(walk), bytes, at, to, anchor, sink);
      }
      candidate = filter.next(bytes, anchor + 1, to);
    }
    int at = Walker.at(walk);
    int begin = begin(bytes, from, candidate);
    return begin >= at && at < to
        ? walker.walkTail(bytes, begin, to, sink)
        : walker.walkAll(Walker.state(walk), bytes, at, to, sink);
  }

  /** Walks on without the filter: to the end, or to a place well before the tail. */
  private long backOff(long walk, int tail, byte[] bytes, int to, MatchSink sink) {
    int at = Walker.at(walk);
    int end = tail - at > 2 * BACK_OFF ? at + BACK_OFF : to;
    return Walker.stopped(end, walker.walkAll(Walker.state(walk), bytes, at, end, sink));
  }

  /** The earliest place at which a candidate's match can have begun. */
  private int begin(byte[] bytes, int from, int candidate) {
    return beginnings == null ? candidate : beginnings.earliest(bytes, from, candidate);
  }

  /** The automaton's name with that of its filter, for people. */
  String describe(String automaton) {
    return filter == null ? automaton : automaton + " after " + filter.name();
  }

  long bytes() {
    return (filter == null ? 0 : filter.bytes()) + (beginnings == null ? 0 : beginnings.bytes());
  }
}
