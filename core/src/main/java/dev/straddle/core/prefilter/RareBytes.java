package dev.straddle.core.prefilter;

import dev.straddle.core.text.Swar;
import dev.straddle.core.text.Utf8;
import java.util.Comparator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Looks for three rare bytes of one pattern at their distances, eight places at a time. In the tail
 * of a piece, where those may not have come yet, it goes by the pattern's first two.
 */
class RareBytes implements Prefilter {
  /** Bytes further into the pattern would leave too long a tail of each piece unjudged. */
  private static final int MOST_REACH = 32;

  // Bytes of the pattern, and their offsets in it. A short pattern gives some twice.
  final byte first;
  final byte second;
  final byte rarest;
  final byte rarer;
  final byte rare;
  final int rarestAt;
  final int rarerAt;
  final int rareAt;

  /** The bits of a byte that count: for a caseless pattern, not the one for case. */
  final byte mask;

  /** Whether the rarest byte is so rare that one more is enough to go by. */
  final boolean twoSuffice;

  private final int secondAt;
  private final int reach;

  RareBytes(byte[] pattern, boolean caseless) {
    rarestAt = rarestApartFrom(pattern);
    rarerAt = rarestApartFrom(pattern, rarestAt);
    rareAt = rarestApartFrom(pattern, rarestAt, rarerAt);
    secondAt = Math.min(1, pattern.length - 1);
    first = pattern[0];
    second = pattern[secondAt];
    rarest = pattern[rarestAt];
    rarer = pattern[rarerAt];
    rare = pattern[rareAt];
    mask = (byte) (caseless ? ~0x20 : ~0);
    twoSuffice = rarest >= 0 && rarity(pattern, rarestAt) >= Rarity.rank('I');
    reach = Math.max(rarestAt, Math.max(rarerAt, rareAt)) + 1;
  }

  /** Neighbours of those taken come last: the language, or UTF-8, ties them together. */
  private static int rarestApartFrom(byte[] pattern, int... taken) {
    ToIntFunction<Integer> distance =
        offset -> IntStream.of(taken).map(other -> Math.abs(offset - other)).reduce(2, Math::min);
    return IntStream.range(0, Math.min(pattern.length, MOST_REACH))
        .boxed()
        .max(Comparator.comparingInt(distance).thenComparingInt(offset -> rarity(pattern, offset)))
        .orElseThrow();
  }

  private static int rarity(byte[] pattern, int offset) {
    // In any script beyond ASCII, most characters share their first bytes.
    if (offset + 1 < pattern.length && Utf8.isContinuation(pattern[offset + 1])) {
      return Utf8.isContinuation(pattern[offset]) ? 1 : 0;
    }
    return Rarity.rank(pattern[offset]);
  }

  @Override
  public int next(byte[] bytes, int from, int to) {
    long rarests = Swar.repeat(rarest);
    long rarers = Swar.repeat(rarer);
    long rares = Swar.repeat(rare);
    long counted = Swar.repeat(mask);
    int place = from;
    for (int last = to - reach + 1 - Long.BYTES; place <= last; place += Long.BYTES) {
      long differences =
          (Swar.load(bytes, place + rarestAt) ^ rarests)
              | (Swar.load(bytes, place + rarerAt) ^ rarers)
              | (Swar.load(bytes, place + rareAt) ^ rares);
      long hits = Swar.firstZeroByte(differences & counted);
      if (hits != 0) {
        return place + Swar.firstByte(hits);
      }
    }
    return nextBeginning(bytes, place, to);
  }

  /** The first place that {@link #beginsAt} passes, or {@code to}. */
  final int nextBeginning(byte[] bytes, int from, int to) {
    int place = from;
    int last = to - 1 - Long.BYTES;
    while (last >= 0 && place < to - 1) {
      // The last word is moved back to end where the input does, and its overlap is dropped.
      int at = Math.min(place, last);
      long differences =
          (Swar.load(bytes, at) ^ Swar.repeat(first))
              | (Swar.load(bytes, at + secondAt) ^ Swar.repeat(second));
      long hits = Swar.zeroBytes(differences & Swar.repeat(mask)) >>> (Byte.SIZE * (place - at));
      if (hits != 0) {
        return place + Swar.firstByte(hits);
      }
      place = at + Long.BYTES;
    }
    while (place < to && !beginsAt(bytes, place, to)) {
      place++;
    }
    return place;
  }

  /** Whether the pattern's first two bytes are here, as far as the input goes. */
  final boolean beginsAt(byte[] bytes, int place, int to) {
    return ((bytes[place] ^ first) & mask) == 0
        && (place == to - 1 || ((bytes[place + secondAt] ^ second) & mask) == 0);
  }

  @Override
  public int reach() {
    return reach;
  }

  @Override
  public String name() {
    return "a rare-byte filter";
  }

  @Override
  public long bytes() {
    return 0;
  }
}
