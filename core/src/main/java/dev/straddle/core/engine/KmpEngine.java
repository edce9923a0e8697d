package dev.straddle.core.engine;

import dev.straddle.core.MatchSink;
import dev.straddle.core.prefilter.Prefilters;
import dev.straddle.core.text.CaseFolding;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Knuth-Morris-Pratt as a resumable state machine. The state is exactly j: the length of the
 * longest proper prefix of the pattern that ends the input so far.
 */
final class KmpEngine implements Engine {
  private final byte[] pattern;
  private final int[] next;
  private final boolean caseless;
  private final Skipper skipper;

  /** A caseless pattern must be in lower case. */
  KmpEngine(byte[] pattern, boolean caseless, Prefilters filters) {
    this.pattern = pattern.clone();
    this.next =
        FailureTable.next(IntStream.range(0, pattern.length).map(i -> pattern[i]).toArray());
    this.caseless = caseless;
    this.skipper = new Skipper(this::walk, filters.forOne(pattern, caseless), null);
  }

  @Override
  public int scan(int state, byte[] bytes, int from, int to, MatchSink sink) {
    Objects.checkFromToIndex(from, to, bytes.length);
    return skipper.scan(Objects.checkIndex(state, pattern.length), bytes, from, to, sink);
  }

  /** The textbook's loop. What is in progress began at {@code i - j}, and i never goes back. */
  private long walk(int state, byte[] bytes, int from, int to, int anchor, MatchSink sink) {
    int i = from;
    int j = state;
    while (i < to && i - j <= anchor) {
      byte b = caseless ? CaseFolding.foldAscii(bytes[i]) : bytes[i];
      while (j >= 0 && pattern[j] != b) {
        j = next[j];
      }
      i++;
      j++;
      if (j == pattern.length) {
        sink.onMatch(0, i);
        j = next[j];
      }
    }
    return Walker.stopped(i, j);
  }

  @Override
  public int depth(int state) {
    return state;
  }

  @Override
  public long fingerprint() {
    return new Fingerprint().add(pattern).add(caseless ? 1 : 0).value();
  }

  @Override
  public String name() {
    return skipper.describe("KMP");
  }

  @Override
  public long tableBytes() {
    return pattern.length + 4L * next.length;
  }
}
