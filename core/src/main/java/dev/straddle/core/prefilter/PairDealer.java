package dev.straddle.core.prefilter;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fills a {@link PairTable}. From short to long, each pattern gives the part, and joins the bucket,
 * that let the fewest further places pass. That is a rare part, or one that the bucket has already,
 * such as the ".com" of a list of domains.
 */
final class PairDealer {
  /** Two bytes of a text are taken to be one of so many equally likely pairs. */
  private static final int DISTINCT_PAIRS = 200;

  private final List<byte[]> patterns;
  private final boolean caseless;
  private final Rarity rarity;
  private final int[] lengths = new int[PairTable.BUCKETS];

  PairDealer(List<byte[]> unsorted, boolean caseless) {
    this.patterns = unsorted.stream().sorted(Comparator.comparingInt(Prefixes::lengthOf)).toList();
    this.caseless = caseless;
    this.rarity = new Rarity(patterns);
    double share = 1e-9;
    while (chooseLengths(share) < patterns.size() && share < 1) {
      share *= 1.2;
    }
  }

  /**
   * A bucket judges only as many bytes as its shortest part has, so short patterns are kept apart.
   * Returns how many patterns the buckets hold if each may pass this share of all places.
   */
  private long chooseLengths(double share) {
    long held = 0;
    for (int bucket = 0; bucket < lengths.length; bucket++) {
      lengths[bucket] = Prefixes.lengthOf(patterns.get((int) Math.min(held, patterns.size() - 1)));
      held += 1 + (long) (DISTINCT_PAIRS * Math.pow(share, 2.0 / lengths[bucket]));
    }
    return held;
  }

  /** Null as soon as more than the given share of all places are likely to pass. */
  @Nullable PairTable deal(int mostOffset, double mostPassing) {
    PairTable table = new PairTable(lengths, rarity, caseless);
    for (byte[] pattern : patterns) {
      addBestPart(table, pattern, mostOffset);
      if (table.passing() > mostPassing) {
        return null;
      }
    }
    return table;
  }

  private void addBestPart(PairTable table, byte[] pattern, int mostOffset) {
    double least = Double.POSITIVE_INFINITY;
    int bestBucket = 0;
    int bestOffset = 0;
    for (int bucket = 0; bucket < lengths.length && lengths[bucket] <= pattern.length; bucket++) {
      int last = Math.min(mostOffset, pattern.length - lengths[bucket]);
      // At offset 0 any byte may stand before the part, which is weak, and slow to price.
      for (int offset = Math.min(1, last); offset <= last && least > 0; offset++) {
        double cost = table.cost(bucket, pattern, offset);
        if (cost < least) {
          least = cost;
          bestBucket = bucket;
          bestOffset = offset;
        }
      }
    }
    table.add(bestBucket, pattern, bestOffset);
  }
}
