package dev.straddle.core.prefilter;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the filter for a set of patterns. Every provider leads to the same matches and states.
 */
public class Prefilters {
  public static final String VECTOR_PROPERTY = "straddle.vector";

  private static final String VECTOR_MODULE = "jdk.incubator.vector";

  Prefilters() {}

  /** No filter: the automaton reads every byte. */
  public static Prefilters none() {
    return new Prefilters();
  }

  /** Prefilters in plain Java. They define what the vector ones must do. */
  public static Prefilters scalar() {
    return new ScalarPrefilters();
  }

  /** The vector filters if this JVM has them, unless {@code -Dstraddle.vector=false}. */
  public static Prefilters fastest() {
    return "false".equals(System.getProperty(VECTOR_PROPERTY))
        ? scalar()
        : vector().orElse(scalar());
  }

  /**
   * Empty unless the JVM was started with {@code --add-modules=jdk.incubator.vector}, or as below.
   */
  public static Optional<Prefilters> vector() {
    return LoadedOnce.VECTOR;
  }

  public @Nullable Prefilter forOne(byte[] pattern, boolean caseless) {
    return null;
  }

  /** Null if no filter is likely to be faster than the automaton. */
  public @Nullable Prefilter forMany(List<byte[]> patterns, boolean caseless) {
    return null;
  }

  /** Whether the automaton is to take one byte after the other, as in the textbook. */
  public boolean isPlain() {
    return true;
  }

  private static final class LoadedOnce {
    static final Optional<Prefilters> VECTOR = load();

    private static Optional<Prefilters> load() {
      try {
        if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
          // Our launcher exports this package. A module loaded so costs the commands that never
          // compile a pattern nothing, and the JVM prints no warning about it.
          Class.forName("jdk.internal.module.Modules")
              .getMethod("loadModule", String.class)
              .invoke(null, VECTOR_MODULE);
        }
        return Optional.of(
            Class.forName("dev.straddle.core.prefilter.VectorPrefilters")
                .asSubclass(Prefilters.class)
                .getDeclaredConstructor()
                .newInstance());
      } catch (ReflectiveOperationException | LinkageError unavailable) {
        return Optional.empty();
      }
    }
  }
}
