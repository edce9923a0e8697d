package dev.straddle.core.prefilter;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rare bytes for one pattern. For more, the first filter that suits them, from fast to slow. */
class ScalarPrefilters extends Prefilters {
  // Shares of all places. Shift-or is faster than q-grams while it passes hardly any, and than no
  // filter while it passes few.
  private static final double HARDLY_ANY = 0.004;
  private static final double FEW = 0.01;

  /** How far into a pattern its rarest part is looked for. */
  private static final int MOST_LEAD = 32;

  @Override
  public Prefilter forOne(byte[] pattern, boolean caseless) {
    return new RareBytes(pattern, caseless);
  }

  @Override
  public @Nullable Prefilter forMany(List<byte[]> patterns, boolean caseless) {
    int shortest = patterns.stream().mapToInt(pattern -> pattern.length).min().orElseThrow();
    if (shortest >= Samples.SHORTEST) {
      return new Samples(patterns, shortest, caseless);
    }
    // The first bytes come first, as they leave the automaton less to do at a piece's end.
    PairDealer dealer = new PairDealer(patterns, caseless);
    PairTable pairs = dealer.deal(0, HARDLY_ANY);
    if (pairs == null) {
      pairs = dealer.deal(MOST_LEAD, shortest >= QGrams.SHORTEST_FOR_STRIDE_4 ? HARDLY_ANY : FEW);
    }
    if (pairs != null) {
      return new ShiftOr(pairs, caseless);
    }
    return shortest >= QGrams.SHORTEST ? new QGrams(patterns, shortest, caseless) : null;
  }

  @Override
  public boolean isPlain() {
    return false;
  }
}
