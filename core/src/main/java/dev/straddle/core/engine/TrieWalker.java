package dev.straddle.core.engine;

import dev.straddle.core.Automaton;
import dev.straddle.core.MatchSink;
import dev.straddle.core.prefilter.Prefilter;
import dev.straddle.core.text.CaseFolding;

/**
 * Aho-Corasick's inner loop: through {@link Transitions} where they cover a node, else the trie.
 */
class TrieWalker implements Walker {
  /** What is in progress when a piece begins mostly comes to nothing within so many bytes. */
  private static final int HEAD = 3;

  /** The bytes at the end of a piece that a filter leaves unjudged. */
  private static final int TAIL = Prefilter.PREFIX_BYTES - 1;

  final Trie trie;
  final Transitions transitions;
  private final Shortcuts shortcuts;
  private final boolean caseless;

  TrieWalker(Trie trie, Transitions transitions, Shortcuts shortcuts, boolean caseless) {
    this.shortcuts = shortcuts;
    this.trie = trie;
    this.transitions = transitions;
    this.caseless = caseless;
  }

  @Override
  public long walk(int state, byte[] bytes, int from, int to, int anchor, MatchSink sink) {
    int node = state;
    int i = from;
    while (i < to) {
      if (transitions.covers(node)) {
        int transition = transitions.next(node, bytes[i++]);
        while (transition >= 0) {
          if (i == to || i - transitions.depthOf(transition) > anchor) {
            return Walker.stopped(i, transition);
          }
          transition = transitions.next(transition, bytes[i++]);
        }
        node = ~transition;
      } else {
        node = step(node, bytes[i++]);
      }
      trie.report(node, i, sink);
    }
    return Walker.stopped(i, node);
  }

  /** A fixed number of steps, as the processor cannot guess where a walk will stop. */
  @Override
  public boolean leadsNowhere(int state, byte[] bytes, int from) {
    if (state == Automaton.START) {
      return true;
    }
    int transition = transitions.covers(state) ? transitions.after(state, bytes, from, HEAD) : -1;
    return transition >= 0 && transitions.depthOf(transition) <= HEAD;
  }

  @Override
  public long walkFrom(byte[] bytes, int candidate, int to, int anchor, MatchSink sink) {
    int node = shortcuts.find(bytes, candidate);
    int at = node == Automaton.START ? candidate : candidate + Shortcuts.DEPTH;
    trie.report(node, at, sink);
    return walk(node, bytes, at, to, anchor, sink);
  }

  @Override
  public int walkTail(byte[] bytes, int from, int to, MatchSink sink) {
    int transition = to - from == TAIL ? transitions.after(Automaton.START, bytes, from, TAIL) : -1;
    return transition >= 0 ? transition : walkAll(Automaton.START, bytes, from, to, sink);
  }

  private int step(int node, byte b) {
    byte label = caseless ? CaseFolding.foldAscii(b) : b;
    int at = node;
    for (; !transitions.covers(at); at = trie.fail(at)) {
      int child = trie.child(at, label);
      if (child != Trie.NONE) {
        return child;
      }
    }
    return Transitions.node(transitions.next(at, b));
  }
}
