package dev.straddle.core.engine;

import dev.straddle.core.MatchSink;
import dev.straddle.core.prefilter.Prefilter;
import dev.straddle.core.prefilter.Prefilters;
import java.util.List;
import java.util.Objects;

/**
 * KMP over a trie. A state is a node of the {@link Trie}. Tables and filters change how fast a node
 * is reached, and never its number.
 */
final class AhoCorasick implements Engine {
  /** The bytes for tables beside the trie, which has to be there in any case. */
  static final int TABLE_BUDGET = 32 << 20;

  private final Trie trie;
  private final boolean caseless;
  private final Transitions transitions;
  private final Shortcuts shortcuts;
  private final Skipper skipper;

  /** Caseless patterns must be in lower case. */
  AhoCorasick(List<byte[]> patterns, boolean caseless, int tableBudget, Prefilters filters) {
    this.trie = new Trie(patterns);
    this.caseless = caseless;
    Prefilter filter = filters.forMany(patterns, caseless);
    int shortcutBudget = filter == null ? 0 : tableBudget / 16;
    this.shortcuts = new Shortcuts(trie, caseless, shortcutBudget);
    this.transitions = new Transitions(trie, caseless, tableBudget - shortcutBudget);
    this.skipper =
        new Skipper(
            filters.isPlain()
                ? new TrieWalker(trie, transitions, shortcuts, caseless)
                : new LaneWalker(trie, transitions, shortcuts, caseless),
            filter,
            filter == null || filter.lead() == 0
                ? null
                : new Beginnings(patterns, caseless, filter.lead()));
  }

  @Override
  public int scan(int state, byte[] bytes, int from, int to, MatchSink sink) {
    Objects.checkFromToIndex(from, to, bytes.length);
    return trie.settle(skipper.scan(Objects.checkIndex(state, trie.size()), bytes, from, to, sink));
  }

  @Override
  public int depth(int state) {
    return transitions.covers(state) ? transitions.depthOf(state) : trie.depth(state);
  }

  @Override
  public long fingerprint() {
    return trie.fingerprint().add(caseless ? 1 : 0).value();
  }

  @Override
  public String name() {
    return skipper.describe(
        transitions.covers(trie.size() - 1) ? "Aho-Corasick" : "compact Aho-Corasick");
  }

  @Override
  public long tableBytes() {
    return trie.bytes() + transitions.bytes() + shortcuts.bytes() + skipper.bytes();
  }
}
