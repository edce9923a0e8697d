package dev.straddle.core.engine;

import dev.straddle.core.Automaton;
import dev.straddle.core.text.CaseFolding;
import java.util.Arrays;

/**
 * Where each byte leads from the shallow nodes of a {@link Trie}, where nearly all time is spent:
 * as many of them as fit a budget.
 *
 * <p>A transition is the next node. It is {@code ~node} instead if patterns end at the node or it
 * is not covered, so one test of the sign finds all that is rare.
 */
final class Transitions {
  private static final int MOST_DEPTH = 255;
  private static final int BYTES = 256;

  private final int nodes;

  /**
   * First, where each byte's column starts. The bytes that no pattern holds share one, as do a
   * letter's two cases for caseless patterns. Then the columns, by node: shallow nodes have low
   * numbers, so hot ones share their cache lines. One array for both spares two registers.
   */
  private final int[] table;

  /** By node. A search among the levels of the trie would cost as much as a short message. */
  private final byte[] depths;

  /** For each node that a transition leads to beyond the table, its longest suffix within it. */
  private final int[] fallBacks;

  Transitions(Trie trie, boolean caseless, int budget) {
    byte[] alphabet = trie.alphabet();
    int affordable = Math.max(1, budget / (Integer.BYTES * (alphabet.length + 1) + 1));
    nodes = Math.min(affordable, trie.nodesUpTo(MOST_DEPTH));
    table = new int[BYTES + nodes * (alphabet.length + 1)];
    depths = new byte[nodes];
    Arrays.fill(table, 0, BYTES, BYTES);
    for (int i = 0; i < alphabet.length; i++) {
      table[alphabet[i] & 0xFF] += (i + 1) * nodes;
    }
    for (int b = 'A'; caseless && b <= 'Z'; b++) {
      table[b] = table[CaseFolding.foldAscii((byte) b)];
    }
    addChildren(trie);
    addFailures(trie);
    fallBacks = new int[trie.firstChild(nodes) - nodes];
    for (int i = 0; i < fallBacks.length; i++) {
      fallBacks[i] = nearestCovered(trie.fail(nodes + i));
    }
  }

  private void addChildren(Trie trie) {
    for (int node = 0; node < nodes; node++) {
      depths[node] = (byte) trie.depth(node);
      for (int child = trie.firstChild(node); child < trie.firstChild(node + 1); child++) {
        table[table[trie.label(child) & 0xFF] + node] =
            covers(child) && !trie.reports(child) ? child : ~child;
      }
    }
  }

  /** Any other byte leads where it does from the failure link, which is an earlier node. */
  private void addFailures(Trie trie) {
    for (int column = BYTES + nodes; column < table.length; column += nodes) {
      for (int node = 1; node < nodes; node++) {
        if (table[column + node] == Automaton.START) {
          table[column + node] = table[column + trie.fail(node)];
        }
      }
    }
  }

  boolean covers(int node) {
    return node < nodes;
  }

  int depthOf(int node) {
    return depths[node] & 0xFF;
  }

  int next(int node, byte b) {
    return table[table[b & 0xFF] + node];
  }

  /** The transition that the last of a few bytes takes, or the first negative one. */
  int after(int node, byte[] bytes, int from, int count) {
    int transition = node;
    for (int i = 0; i < count; i++) {
      transition = next(transition, bytes[from + i]);
      if (transition < 0) {
        break;
      }
    }
    return transition;
  }

  /** The node of a transition that may be negative, or else its longest suffix that is covered. */
  int nearestCovered(int transition) {
    int node = node(transition);
    return covers(node) ? node : fallBacks[node - nodes];
  }

  /** The node of a transition that may be negative. */
  static int node(int transition) {
    return transition ^ (transition >> 31);
  }

  long bytes() {
    return (long) Integer.BYTES * (table.length + fallBacks.length) + depths.length;
  }
}
