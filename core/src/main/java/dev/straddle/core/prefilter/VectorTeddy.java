package dev.straddle.core.prefilter;

import static dev.straddle.core.prefilter.VectorPrefilters.LANES;
import static dev.straddle.core.prefilter.VectorPrefilters.SPECIES;

import dev.straddle.core.text.CaseFolding;
import dev.straddle.core.text.Swar;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * For a few patterns, after Hyperscan's Teddy. The patterns are dealt into eight buckets. A vector
 * serves as a table that says, by a byte's low bits, which buckets have it at one offset; a shuffle
 * looks up all lanes at once. A place is a candidate if some bucket agrees at every offset.
 */
final class VectorTeddy implements Prefilter {
  private static final int PROBES = 4;
  private static final int NONE = -1;

  /** The bits of a byte that choose its slot in a table. */
  private static final byte INDEX_BITS = (byte) (LANES - 1);

  /** A vector loaded from here has as many zeros at its start as one likes. */
  private static final byte[] ZEROS_THEN_ONES = new byte[2 * LANES];

  static {
    Arrays.fill(ZEROS_THEN_ONES, LANES, 2 * LANES, (byte) -1);
  }

  private final Prefixes prefixes;

  /** One table of {@code LANES} bytes for each probe. */
  private final byte[] tables = new byte[PROBES * LANES];

  // The offsets of the probes; the first is at 0.
  private final int second;
  private final int third;
  private final int fourth;

  /**
   * With fewer lanes a table tells too few bytes apart, and with more patterns the buckets fill up.
   * Beyond ASCII, too many probes fall on the bytes that all characters of a script share.
   */
  static boolean suits(List<byte[]> patterns) {
    return LANES >= 32
        && LANES <= Long.SIZE
        && patterns.size() <= LANES * 3 / 4
        && patterns.stream().allMatch(each -> (Prefixes.wordOf(each) & Swar.repeat(0x80)) == 0);
  }

  VectorTeddy(List<byte[]> patterns, boolean caseless) {
    prefixes = new Prefixes(patterns, caseless);
    // Bytes far apart say more than neighbours, which the language ties together. So the probes
    // span the median pattern, and the shorter ones do without some.
    fourth =
        patterns.stream().mapToInt(Prefixes::lengthOf).sorted().toArray()[patterns.size() / 2] - 1;
    third = 2 * fourth / 3;
    second = fourth / 3;
    List<long[]> buckets =
        TeddyBuckets.deal(
            patterns.stream()
                .map(
                    pattern ->
                        IntStream.of(0, second, third, fourth)
                            .mapToLong(offset -> slots(pattern, offset, caseless))
                            .toArray())
                .toList());
    for (int bucket = 0; bucket < buckets.size(); bucket++) {
      for (int i = 0; i < tables.length; i++) {
        tables[i] |= (byte) ((buckets.get(bucket)[i / LANES] >>> (i % LANES) & 1) << bucket);
      }
    }
  }

  /** The slots of the bytes that agree with a pattern at an offset. Past its end, all do. */
  private long slots(byte[] pattern, int offset, boolean caseless) {
    long slots = 0;
    for (int b = Byte.MIN_VALUE; b <= Byte.MAX_VALUE; b++) {
      if (offset >= pattern.length
          || (caseless ? CaseFolding.foldAscii((byte) b) : b) == pattern[offset]) {
        slots |= 1L << (b & INDEX_BITS);
      }
    }
    return slots;
  }

  @Override
  public int next(byte[] bytes, int from, int to) {
    int limit = to - reach() + 1;
    for (int place = from; place < limit; place++) {
      int suspect = limit < LANES ? place : suspect(bytes, place, limit);
      boolean crowded = limit >= LANES && place > from && suspect - place < CROWDED;
      place = suspect;
      if (place == limit || crowded || prefixes.mayStartAt(bytes, place)) {
        return place;
      }
    }
    return limit;
  }

  /** The first place before the limit at which a bucket agrees, or the limit. */
  private int suspect(byte[] bytes, int from, int limit) {
    int last = limit - LANES;
    int place = from < last ? firstHit(bytes, from, last, from) : NONE;
    // The last vector is moved back to end at the limit.
    place = place == NONE ? firstHit(bytes, last, last + 1, from) : place;
    return place == NONE ? limit : place;
  }

  /** The first hit of the vectors that begin in {@code [from, to)}. A lone one may overlap. */
  private int firstHit(byte[] bytes, int from, int to, int earliest) {
    ByteVector table0 = ByteVector.fromArray(SPECIES, tables, 0);
    ByteVector table1 = ByteVector.fromArray(SPECIES, tables, LANES);
    ByteVector table2 = ByteVector.fromArray(SPECIES, tables, 2 * LANES);
    ByteVector table3 = ByteVector.fromArray(SPECIES, tables, 3 * LANES);
    for (int at = from; at < to; at += LANES) {
      ByteVector text0 = ByteVector.fromArray(SPECIES, bytes, at);
      ByteVector text1 = ByteVector.fromArray(SPECIES, bytes, at + second);
      ByteVector text2 = ByteVector.fromArray(SPECIES, bytes, at + third);
      ByteVector text3 = ByteVector.fromArray(SPECIES, bytes, at + fourth);
      ByteVector buckets =
          text0
              .and(INDEX_BITS)
              .selectFrom(table0)
              .and(text1.and(INDEX_BITS).selectFrom(table1))
              .and(text2.and(INDEX_BITS).selectFrom(table2))
              .and(text3.and(INDEX_BITS).selectFrom(table3));
      if (!buckets.compare(VectorOperators.EQ, (byte) 0).allTrue()) {
        int overlap = Math.max(0, earliest - at);
        VectorMask<Byte> hits =
            ByteVector.fromArray(SPECIES, ZEROS_THEN_ONES, LANES - overlap)
                .and(buckets)
                .compare(VectorOperators.NE, (byte) 0);
        return hits.anyTrue() ? at + hits.firstTrue() : NONE;
      }
    }
    return NONE;
  }

  @Override
  public String name() {
    return "a vector Teddy filter";
  }

  @Override
  public long bytes() {
    return tables.length + prefixes.bytes();
  }
}
