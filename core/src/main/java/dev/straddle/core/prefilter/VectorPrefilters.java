package dev.straddle.core.prefilter;

import java.util.List;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * The filters that use the Vector API. Only the classes named {@code Vector*} touch it: they are
 * compiled apart, and this one is loaded by name.
 *
 * <p>No method of theirs takes or returns a vector. The compiler does not always inline such a
 * method, and then allocates each vector on the heap.
 */
final class VectorPrefilters extends ScalarPrefilters {
  static final VectorSpecies<Byte> SPECIES = ByteVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  @Override
  public Prefilter forOne(byte[] pattern, boolean caseless) {
    return new VectorRareBytes(pattern, caseless);
  }

  @Override
  public @Nullable Prefilter forMany(List<byte[]> patterns, boolean caseless) {
    return VectorTeddy.suits(patterns)
        ? new VectorTeddy(patterns, caseless)
        : super.forMany(patterns, caseless);
  }
}
