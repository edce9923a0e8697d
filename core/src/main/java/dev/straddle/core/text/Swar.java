package dev.straddle.core.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Eight bytes at a time in a {@code long}, the first of them in the lowest bits. */
public final class Swar {
  /** A word times this has all of its bits mixed into the high ones, which then serve as a hash. */
  public static final long MIXER = 0x9E3779B97F4A7C15L;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle CHARS =
      MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long LOW_BITS = 0x7F7F7F7F7F7F7F7FL;

  private Swar() {}

  public static long load(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  /** The eight bytes before {@code end}, with zeros for those that lie before {@code from}. */
  public static long loadBefore(byte[] bytes, int from, int end) {
    if (end - from >= Long.BYTES) {
      return load(bytes, end - Long.BYTES);
    }
    long word = 0;
    for (int i = from; i < end; i++) {
      word = word >>> Byte.SIZE | (long) bytes[i] << (Long.SIZE - Byte.SIZE);
    }
    return word;
  }

  public static long repeat(int b) {
    return (b & 0xFFL) * 0x0101010101010101L;
  }

  /**
   * A mask for a word's last bytes. If caseless, it leaves out the bit that gives ASCII its case.
   */
  public static long lastBytes(int count, boolean caseless) {
    return -1L << (Long.SIZE - Byte.SIZE * count) & ~repeat(caseless ? 0x20 : 0);
  }

  /** The same for a word's first bytes. */
  public static long firstBytes(int count, boolean caseless) {
    return Long.reverseBytes(lastBytes(count, caseless));
  }

  /** The two bytes from this place on. */
  public static int loadPair(byte[] bytes, int at) {
    return (char) CHARS.get(bytes, at);
  }

  /** Sets the top bit of exactly those bytes that are zero. */
  public static long zeroBytes(long word) {
    return ~(((word & LOW_BITS) + LOW_BITS) | word | LOW_BITS);
  }

  /** Cheaper than {@link #zeroBytes}, but may also mark bytes after the first that is zero. */
  public static long firstZeroByte(long word) {
    return (word - repeat(1)) & ~word & ~LOW_BITS;
  }

  /** Which byte of a word is the first that is not zero. */
  public static int firstByte(long word) {
    return Long.numberOfTrailingZeros(word) >>> 3;
  }

  /** The first index in {@code [from, to)} that holds the byte, or {@code to}. */
  public static int indexOf(byte[] bytes, int from, int to, int b) {
    long wanted = repeat(b);
    int i = from;
    for (; i <= to - Long.BYTES; i += Long.BYTES) {
      long hits = firstZeroByte(load(bytes, i) ^ wanted);
      if (hits != 0) {
        return i + firstByte(hits);
      }
    }
    while (i < to && bytes[i] != (byte) b) {
      i++;
    }
    return i;
  }

  /** The index after the last one in {@code [from, to)} that holds the byte, or {@code from}. */
  public static int afterLast(byte[] bytes, int from, int to, int b) {
    long wanted = repeat(b);
    int i = to;
    for (; i >= from + Long.BYTES; i -= Long.BYTES) {
      long hits = zeroBytes(load(bytes, i - Long.BYTES) ^ wanted);
      if (hits != 0) {
        return i - (Long.numberOfLeadingZeros(hits) >>> 3);
      }
    }
    while (i > from && bytes[i - 1] != (byte) b) {
      i--;
    }
    return i;
  }

  /** How often the byte stands in {@code [from, to)}. */
  public static int count(byte[] bytes, int from, int to, int b) {
    long wanted = repeat(b);
    int count = 0;
    int i = from;
    for (; i <= to - Long.BYTES; i += Long.BYTES) {
      count += Long.bitCount(zeroBytes(load(bytes, i) ^ wanted));
    }
    for (; i < to; i++) {
      count += bytes[i] == (byte) b ? 1 : 0;
    }
    return count;
  }
}
