package dev.straddle.core.prefilter;

import static dev.straddle.core.prefilter.VectorPrefilters.LANES;
import static dev.straddle.core.prefilter.VectorPrefilters.SPECIES;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;

/** {@link RareBytes}, a whole vector of places at a time. */
final class VectorRareBytes extends RareBytes {
  VectorRareBytes(byte[] pattern, boolean caseless) {
    super(pattern, caseless);
  }

  @Override
  public int next(byte[] bytes, int from, int to) {
    int limit = to - reach() + 1;
    // The tail must lie within the last vector.
    if (limit <= LANES || reach() > LANES) {
      return super.next(bytes, from, to);
    }
    ByteVector counted = ByteVector.broadcast(SPECIES, mask);
    ByteVector rarests = ByteVector.broadcast(SPECIES, rarest);
    ByteVector rarers = ByteVector.broadcast(SPECIES, rarer);
    // Fields would be read again for each vector.
    int one = rarestAt;
    int other = rarerAt;
    boolean twoOnly = twoSuffice;
    for (int place = from; place < limit; ) {
      // The last vector is moved back to end at the limit. A hit there may have been judged before.
      int at = Math.min(place, limit - LANES);
      ByteVector differences =
          ByteVector.fromArray(SPECIES, bytes, at + one)
              .lanewise(XOR, rarests)
              .or(ByteVector.fromArray(SPECIES, bytes, at + other).lanewise(XOR, rarers));
      if (!twoOnly) {
        differences =
            differences.or(ByteVector.fromArray(SPECIES, bytes, at + rareAt).lanewise(XOR, rare));
      }
      VectorMask<Byte> hits = differences.and(counted).eq((byte) 0);
      if (!hits.anyTrue()) {
        place = at + LANES;
        continue;
      }
      int hit = at + hits.firstTrue();
      if (hit < place) {
        return super.next(bytes, place, to);
      } else if (hit - place < CROWDED || beginsAt(bytes, hit, to)) {
        return hit;
      }
      place = hit + 1;
    }
    // The tail goes by the first two bytes, and its last place by the first alone.
    int at = to - 1 - LANES;
    int lastBeginning =
        ByteVector.fromArray(SPECIES, bytes, at)
            .lanewise(XOR, first)
            .or(ByteVector.fromArray(SPECIES, bytes, at + 1).lanewise(XOR, second))
            .and(counted)
            .eq((byte) 0)
            .lastTrue();
    return at + lastBeginning >= limit || beginsAt(bytes, to - 1, to)
        ? nextBeginning(bytes, limit, to)
        : to;
  }

  @Override
  public String name() {
    return "a vector rare-byte filter";
  }
}
