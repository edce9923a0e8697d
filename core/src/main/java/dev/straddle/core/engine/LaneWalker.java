package dev.straddle.core.engine;

import dev.straddle.core.Automaton;
import dev.straddle.core.MatchSink;

/**
 * Walks a long stretch as four lanes at once. One lane waits for a load at every byte; four keep
 * the processor busy meanwhile.
 *
 * <p>Only the first lane knows its state, so the others guess the start state. A lane is right from
 * the moment that nothing which began before it is in progress, which is mostly within the few
 * bytes by which the lanes overlap. Where it is not, the plain walk goes on until it is.
 */
final class LaneWalker extends TrieWalker {
  private static final int LANES = 4;
  private static final int OVERLAP = 4;

  /** Below this, the overlaps cost more than the lanes save. */
  private static final int SHORTEST = 40;

  private static final int BLOCK = 1024;

  /** As an anchor, it stops a walk as soon as {@link Transitions} cover its state. */
  private static final int BACK_IN_THE_TABLE = -1;

  /**
   * A step at which some lane takes a negative transition leaves a note: the first lane's place
   * after it, then each lane's transition. The last note holds the states in which the lanes end.
   */
  private static final int NOTE = 1 + LANES;

  private static final int FIRST_NOTE = 1;

  /**
   * Matches wait here to be reported in order. The first number is not 0 while the notes are in
   * use, as a sink may scan in its turn. In a bare array, they make no thread hold a class loader.
   */
  private static final ThreadLocal<int[]> NOTES = ThreadLocal.withInitial(LaneWalker::newNotes);

  LaneWalker(Trie trie, Transitions transitions, Shortcuts shortcuts, boolean caseless) {
    super(trie, transitions, shortcuts, caseless);
  }

  private static int[] newNotes() {
    return new int[FIRST_NOTE + NOTE * (BLOCK / LANES + 2 * OVERLAP)];
  }

  @Override
  public int candidateCost() {
    return 32;
  }

  @Override
  public int walkAll(int start, byte[] bytes, int from, int to, MatchSink sink) {
    int state = start;
    int at = from;
    if (to - at >= SHORTEST) {
      int[] notes = NOTES.get();
      notes = notes[0] == 0 ? notes : newNotes();
      notes[0] = 1;
      try {
        for (int end; to - at >= SHORTEST; at = end) {
          end = at + Math.min(to - at, BLOCK);
          state = inLanes(state, bytes, at, end, notes, sink);
        }
      } finally {
        notes[0] = 0;
      }
    }
    return at == to ? state : super.walkAll(state, bytes, at, to, sink);
  }

  /** Runs the lanes, then goes through them in order. */
  private int inLanes(int state, byte[] bytes, int from, int to, int[] notes, MatchSink sink) {
    int distance = (to - from - OVERLAP) / LANES;
    int end = to - (LANES - 1) * distance;
    int last =
        run(transitions.covers(state) ? state : Automaton.START, bytes, from, end, distance, notes);

    // A place up to which the matches are reported, with the true state there.
    long walk = Walker.stopped(from, state);
    if (!transitions.covers(state)) {
      walk = walk(state, bytes, from, to, from - 1, sink);
    }
    for (int lane = 0; lane < LANES; lane++) {
      int shift = lane * distance;
      int at = Walker.at(walk);
      if (lane > 0 && at < to && at - transitions.depthOf(Walker.state(walk)) < from + shift) {
        walk = walk(Walker.state(walk), bytes, at, to, from + shift - 1, sink);
      }
      for (int note = FIRST_NOTE; note < last; note += NOTE) {
        int node = ~notes[note + 1 + lane];
        int place = notes[note] + shift;
        if (node >= 0 && place > Walker.at(walk)) {
          trie.report(node, place, sink);
          if (!transitions.covers(node)) {
            walk = walk(node, bytes, place, to, BACK_IN_THE_TABLE, sink);
          }
        }
      }
      if (Walker.at(walk) < end + shift) {
        walk = Walker.stopped(end + shift, notes[last + 1 + lane]);
      }
    }
    return Walker.state(walk);
  }

  /** Returns the last note. A lane that leaves the table goes on from a suffix within it. */
  private int run(int state, byte[] bytes, int from, int end, int distance, int[] notes) {
    int note = FIRST_NOTE;
    write(notes, note, from, state, Automaton.START, Automaton.START, Automaton.START);
    while (advance(notes, note, bytes, end, distance)) {
      write(
          notes,
          note + NOTE,
          notes[note],
          transitions.nearestCovered(notes[note + 1]),
          transitions.nearestCovered(notes[note + 2]),
          transitions.nearestCovered(notes[note + 3]),
          transitions.nearestCovered(notes[note + 4]));
      note += NOTE;
    }
    return note;
  }

  /**
   * Moves a note on to the next negative transition, if there is one before the end. The loop has a
   * method of its own, as it runs at half the speed when it must share the registers.
   */
  private boolean advance(int[] notes, int note, byte[] bytes, int end, int distance) {
    Transitions table = transitions;
    int a = notes[note + 1];
    int b = notes[note + 2];
    int c = notes[note + 3];
    int d = notes[note + 4];
    int twice = 2 * distance;
    int thrice = 3 * distance;
    int i = notes[note];
    for (; i < end; i++) {
      a = table.next(a, bytes[i]);
      b = table.next(b, bytes[i + distance]);
      c = table.next(c, bytes[i + twice]);
      d = table.next(d, bytes[i + thrice]);
      if ((a | b | c | d) < 0) {
        break;
      }
    }
    write(notes, note, i + 1, a, b, c, d);
    return i < end;
  }

  private static void write(int[] notes, int note, int place, int a, int b, int c, int d) {
    notes[note] = place;
    notes[note + 1] = a;
    notes[note + 2] = b;
    notes[note + 3] = c;
    notes[note + 4] = d;
  }
}
