package dev.straddle.core.engine;

import dev.straddle.core.Automaton;
import dev.straddle.core.MatchSink;
import dev.straddle.core.text.TextBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The patterns' prefixes with Aho-Corasick's failure links, in 13 bytes a node. Nodes are numbered
 * breadth first with siblings in byte order, so a node's children are a run of numbers, shallow
 * nodes have low numbers, and the root is {@link Automaton#START}.
 */
final class Trie {
  static final int NONE = -1;

  /** The byte on the edge into each node. */
  private final byte[] label;

  /** The children of node n are {@code firstChild[n]} up to {@code firstChild[n + 1]}. */
  private final int[] firstChild;

  /** The node of the longest proper suffix that is also a prefix: KMP's next, over a trie. */
  private final int[] fail;

  /** Per node, the first pattern that ends there, itself or as a suffix. */
  private final int[] firstMatch;

  /** Per pattern, the next one that ends wherever it does. */
  private final int[] nextMatch;

  /** The first node of each depth. */
  private final int[] levelStart;

  Trie(List<byte[]> patterns) {
    byte[][] keys = patterns.toArray(byte[][]::new);
    int[] sorted =
        IntStream.range(0, keys.length)
            .boxed()
            .sorted(Comparator.comparing(index -> keys[index], Arrays::compareUnsigned))
            .mapToInt(Integer::intValue)
            .toArray();
    int nodes = countNodes(keys, sorted);
    label = new byte[nodes];
    firstChild = new int[nodes + 1];
    fail = new int[nodes];
    firstMatch = new int[nodes];
    nextMatch = new int[keys.length];
    levelStart = new int[Arrays.stream(keys).mapToInt(key -> key.length).max().orElse(0) + 1];
    Arrays.fill(firstMatch, NONE);
    addLevels(keys, sorted);
    linkFailures();
  }

  private static int countNodes(byte[][] keys, int[] sorted) {
    long nodes = 1;
    byte[] previous = {};
    for (int index : sorted) {
      int shared = Arrays.mismatch(previous, keys[index]);
      nodes += shared < 0 ? 0 : keys[index].length - shared;
      previous = keys[index];
    }
    return Math.toIntExact(nodes);
  }

  /** Sorted patterns reach a level's nodes in order, so each level is one pass over them. */
  private void addLevels(byte[][] keys, int[] unfinished) {
    int[] reached = new int[unfinished.length];
    int nodes = 1;
    for (int depth = 1, count = unfinished.length; count > 0; depth++) {
      levelStart[depth] = nodes;
      int kept = 0;
      int lastParent = NONE;
      for (int k = 0; k < count; k++) {
        int pattern = unfinished[k];
        byte b = keys[pattern][depth - 1];
        if (reached[k] != lastParent || b != label[nodes - 1]) {
          lastParent = reached[k];
          firstChild[lastParent + 1]++;
          label[nodes++] = b;
        }
        if (keys[pattern].length == depth) {
          nextMatch[pattern] = firstMatch[nodes - 1];
          firstMatch[nodes - 1] = pattern;
        } else {
          unfinished[kept] = pattern;
          reached[kept++] = nodes - 1;
        }
      }
      count = kept;
    }
    firstChild[0] = 1;
    Arrays.parallelPrefix(firstChild, Integer::sum);
  }

  private void linkFailures() {
    for (int parent = 0; parent < size(); parent++) {
      for (int node = firstChild[parent]; node < firstChild[parent + 1]; node++) {
        fail[node] = parent == Automaton.START ? Automaton.START : step(fail[parent], label[node]);
        int inherited = firstMatch[fail[node]];
        if (firstMatch[node] == NONE) {
          firstMatch[node] = inherited;
        } else {
          int last = firstMatch[node];
          while (nextMatch[last] != NONE) {
            last = nextMatch[last];
          }
          nextMatch[last] = inherited;
        }
      }
    }
  }

  /** The node after reading one byte, falling back as KMP does until the byte fits. */
  private int step(int node, byte b) {
    int at = node;
    int child = child(at, b);
    while (child == NONE && at != Automaton.START) {
      at = fail[at];
      child = child(at, b);
    }
    return child == NONE ? Automaton.START : child;
  }

  /** The child that the byte leads to, or {@link #NONE}. */
  int child(int node, byte b) {
    int low = firstChild[node];
    int high = firstChild[node + 1] - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = Byte.compareUnsigned(label[middle], b);
      if (order == 0) {
        return middle;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return NONE;
  }

  boolean reports(int node) {
    return firstMatch[node] != NONE;
  }

  void report(int node, int end, MatchSink sink) {
    for (int pattern = firstMatch[node]; pattern != NONE; pattern = nextMatch[pattern]) {
      sink.onMatch(pattern, end);
    }
  }

  /** Leaves a finished pattern behind: a state stands for a proper prefix only. */
  int settle(int node) {
    int at = node;
    while (firstChild[at] == firstChild[at + 1]) {
      at = fail[at];
    }
    return at;
  }

  int depth(int node) {
    int found = Arrays.binarySearch(levelStart, node);
    return found >= 0 ? found : -found - 2;
  }

  /** How many nodes are no deeper than this. */
  int nodesUpTo(int depth) {
    return depth + 1 < levelStart.length ? levelStart[depth + 1] : size();
  }

  /** The bytes that some pattern holds. */
  byte[] alphabet() {
    boolean[] used = new boolean[256];
    for (int node = 1; node < size(); node++) {
      used[label[node] & 0xFF] = true;
    }
    TextBuffer alphabet = new TextBuffer();
    IntStream.range(0, used.length).filter(b -> used[b]).forEach(alphabet::append);
    return alphabet.toArray();
  }

  int size() {
    return label.length;
  }

  byte label(int node) {
    return label[node];
  }

  int firstChild(int node) {
    return firstChild[node];
  }

  int fail(int node) {
    return fail[node];
  }

  /** Covers the numbering itself, so a release that numbers otherwise cannot forget to say so. */
  Fingerprint fingerprint() {
    Fingerprint fingerprint = new Fingerprint().add(label);
    for (int child : firstChild) {
      fingerprint.add(child);
    }
    return fingerprint;
  }

  long bytes() {
    return 13L * size() + 4L * nextMatch.length;
  }
}
