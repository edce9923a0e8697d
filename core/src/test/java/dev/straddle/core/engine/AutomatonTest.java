package dev.straddle.core.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import com.sun.management.ThreadMXBean;
import dev.straddle.core.Automaton;
import dev.straddle.core.Kmp;
import dev.straddle.core.MatchSink;
import dev.straddle.core.prefilter.Prefilter;
import dev.straddle.core.prefilter.Prefilters;
import dev.straddle.core.text.CaseFolding;
import java.io.ByteArrayOutputStream;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Every engine, behind every filter, against a search by brute force. */
class AutomatonTest {
  private static final int SEEDS = Integer.getInteger("seeds", 1500);
  private static final List<String> ALPHABETS =
      List.of(
          "ab",
          "abAB",
          "abcdefgh",
          "aZ@`[{ \0!\u00c1\u00e1\u0081\u00a1",
          "etaoin shrdlu0123ETAOIN.:");

  private record Hit(int end, int pattern) {}

  private static List<Prefilters> allFilters() {
    return List.of(Prefilters.none(), Prefilters.scalar(), Prefilters.vector().orElseThrow());
  }

  @Test
  void matchesAndStatesAreThoseOfBruteForceUnderAnyCuts() {
    Set<String> enginesSeen = new TreeSet<>();
    int leads = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      boolean caseless = random.nextInt(3) == 0;
      String alphabet = ALPHABETS.get(random.nextInt(ALPHABETS.size()));
      List<byte[]> patterns = patterns(random, alphabet);
      byte[] text = text(random, alphabet, patterns, caseless);
      List<byte[]> keys =
          caseless ? patterns.stream().map(CaseFolding::foldAscii).toList() : patterns;
      byte[] folded = caseless ? CaseFolding.foldAscii(text) : text;
      int[] cuts = cuts(random, text.length);
      List<Hit> expected = bruteForce(keys, folded);
      List<Integer> depths =
          Arrays.stream(cuts).mapToObj(cut -> longestPrefix(keys, folded, cut)).toList();
      Prefilter filter = Prefilters.scalar().forMany(keys, caseless);
      leads += keys.size() > 1 && filter != null && filter.lead() > 0 ? 1 : 0;
      Set<List<Integer>> states = new HashSet<>();
      Set<List<Hit>> orders = new HashSet<>();
      for (Prefilters filters : allFilters()) {
        Engine engine = Engine.compile(patterns, caseless, filters);
        Engine cramped = new AhoCorasick(keys, caseless, random.nextInt(2000), filters);
        for (Engine each : List.of(engine, cramped)) {
          List<Hit> hits = new ArrayList<>();
          List<Integer> after = feed(each, text, cuts, random, hits);
          String what = "seed " + seed + ", " + each.name();
          assertThat(hits).as(what).isSortedAccordingTo(Comparator.comparingInt(Hit::end));
          orders.add(List.copyOf(hits));
          hits.sort(Comparator.comparingInt(Hit::end).thenComparingInt(Hit::pattern));
          assertThat(hits).as(what).isEqualTo(expected);
          assertThat(after.stream().map(each::depth).toList()).as(what).isEqualTo(depths);
          states.add(after);
          enginesSeen.add(each.name());
        }
      }
      assertThat(states).as("seed " + seed).hasSize(1);
      assertThat(orders).as("seed " + seed).hasSize(1);
    }
    assertThat(String.join("\n", enginesSeen))
        .contains(
            "KMP after a rare-byte",
            "KMP after a vector",
            "compact",
            "q-gram",
            "shift-or",
            "samples");
    assertThat(leads).as("filters that look past the first bytes").isGreaterThan(SEEDS / 50);
  }

  @Test
  void theStateOfKmpIsJ() {
    Kmp kmp = Kmp.compile(bytes("ababc"));
    List<Integer> states = new ArrayList<>();
    int j = Automaton.START;
    for (String message : List.of("aba", "baab", "", "abc", "b")) {
      j = kmp.scan(j, bytes(message), 0, message.length(), (pattern, end) -> {});
      states.add(j);
    }
    assertThat(states).containsExactly(3, 2, 2, 0, 0);
    assertThat(Automaton.of(List.of(bytes("ababc")))).isInstanceOf(Kmp.class);
  }

  @Test
  void aFilterThatKeepsFiringLosesNothingWhileItBacksOff() {
    for (int seed = 0; seed < SEEDS / 25; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      String alphabet = ALPHABETS.get(random.nextInt(ALPHABETS.size()));
      List<byte[]> patterns = patterns(random, alphabet);
      ByteArrayOutputStream crowd = new ByteArrayOutputStream();
      while (crowd.size() < 30_000) {
        byte[] pattern = patterns.get(random.nextInt(patterns.size()));
        crowd.write(pattern, 0, pattern.length - random.nextInt(2));
        crowd.writeBytes(random.nextInt(300) == 0 ? bytes("~".repeat(900)) : bytes(""));
      }
      byte[] text = crowd.toByteArray();
      int[] cuts = {random.nextInt(text.length), text.length};
      List<Hit> expected = bruteForce(patterns, text);
      for (Prefilters filters : allFilters()) {
        List<Hit> hits = new ArrayList<>();
        feed(Engine.compile(patterns, false, filters), text, cuts, random, hits);
        hits.sort(Comparator.comparingInt(Hit::end).thenComparingInt(Hit::pattern));
        assertThat(hits).as("seed " + seed).isEqualTo(expected);
      }
    }
  }

  @Test
  void aSinkMayScanInItsTurnOrThrow() {
    List<byte[]> patterns = List.of(bytes("a"), bytes("ab"), bytes("bb"));
    Engine engine = Engine.compile(patterns, false, Prefilters.scalar());
    byte[] text = word(new Random(1), "abc", 300);
    byte[] other = word(new Random(2), "abc", 200);
    MatchSink failing =
        (pattern, end) -> {
          throw new IllegalStateException();
        };
    assertThatIllegalStateException()
        .isThrownBy(() -> engine.scan(0, text, 0, text.length, failing));

    List<Hit> hits = new ArrayList<>();
    MatchSink nesting =
        (pattern, end) -> {
          hits.add(new Hit(end, pattern));
          engine.scan(Automaton.START, other, 0, other.length, (p, e) -> {});
        };
    engine.scan(Automaton.START, text, 0, text.length, nesting);
    assertThat(hits).isEqualTo(bruteForce(patterns, text));
  }

  @Test
  void aVectorFilterDoesNotHideACrowdOfNearMissesFromTheBackOff() {
    Prefilters vector = Prefilters.vector().orElseThrow();
    byte[] text = bytes("CCCCCCCCCCXXXXXXXXXX".repeat(20));
    Prefilter ofOne = vector.forOne(bytes("CyyyyyyyyyX"), false);
    assertThat(ofOne.next(text, 0, text.length)).isLessThan(20);

    byte[] zeros = bytes("0".repeat(400));
    Prefilter ofFew = vector.forMany(List.of(bytes("0x000000"), bytes("segfault")), false);
    // Narrow vectors have no Teddy, and other filters see no crowd here.
    assertThat(!ofFew.name().contains("Teddy") || ofFew.next(zeros, 0, zeros.length) < 20).isTrue();
  }

  @Test
  void aPatternDeeperThanTheDenseTableIsFound() {
    List<byte[]> patterns = List.of(bytes("ab".repeat(200) + "c"), bytes("b" + "ab".repeat(127)));
    byte[] text = bytes(("ab".repeat(230) + "c..").repeat(3));
    for (Prefilters filters : allFilters()) {
      List<Hit> hits = new ArrayList<>();
      int[] cuts = {255, 256, 700, text.length};
      feed(Engine.compile(patterns, false, filters), text, cuts, new Random(1), hits);
      assertThat(hits).isEqualTo(bruteForce(patterns, text));
    }
  }

  @Test
  void tablesKeepToTheirBudget() {
    Random random = new Random(1);
    List<byte[]> patterns =
        IntStream.range(0, 20_000).mapToObj(i -> word(random, ALPHABETS.get(4), 30)).toList();
    Engine engine = new AhoCorasick(patterns, false, 1 << 20, Prefilters.none());
    assertThat(engine.tableBytes()).isLessThan((1 << 20) + 14L * 30 * patterns.size());
  }

  @Test
  void scanningAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    byte[] text = bytes("Connection reset, retrying; then Connection refused. ".repeat(50));
    MatchSink ignore = (pattern, end) -> {};
    for (List<byte[]> patterns :
        List.of(
            List.of(bytes("refused")),
            List.of(bytes("Connection refused"), bytes("segfault")),
            List.of(bytes("e"), bytes("n")))) {
      Engine engine = Engine.compile(patterns, false, Prefilters.scalar());
      engine.scan(Automaton.START, text, 0, text.length, ignore);
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 5000; i++) {
        engine.scan(Automaton.START, text, 0, text.length, ignore);
      }
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(5000);
    }
  }

  @Test
  void fingerprintsTellTablesApart() {
    List<Engine> engines =
        List.of(
            Engine.compile(List.of(bytes("ab")), false),
            Engine.compile(List.of(bytes("ab")), true),
            Engine.compile(List.of(bytes("ab"), bytes("c")), false),
            Engine.compile(List.of(bytes("a"), bytes("cb")), false),
            Engine.compile(List.of(bytes("ab"), bytes("c")), true));
    assertThat(engines.stream().map(Engine::fingerprint)).doesNotHaveDuplicates();
  }

  @Test
  void nonsenseIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> Automaton.of(List.of()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Automaton.of(List.of(bytes("a"), bytes(""))));
    assertThatIllegalArgumentException().isThrownBy(() -> Kmp.compile(bytes("")));
    for (Automaton automaton :
        List.of(Kmp.compile(bytes("ab")), Automaton.of(List.of(bytes("ab"), bytes("c"))))) {
      assertThatIndexOutOfBoundsException()
          .isThrownBy(() -> automaton.scan(99, bytes("a"), 0, 1, (p, e) -> {}));
      assertThatIndexOutOfBoundsException()
          .isThrownBy(() -> automaton.scan(0, bytes("a"), 1, 0, (p, e) -> {}));
    }
  }

  /** Each piece lies in an array of its own, among bytes that are not input. Returns the states. */
  private static List<Integer> feed(
      Engine engine, byte[] text, int[] cuts, Random random, List<Hit> hits) {
    List<Integer> states = new ArrayList<>();
    int state = Automaton.START;
    int from = 0;
    for (int to : cuts) {
      int before = random.nextBoolean() ? 0 : random.nextInt(80);
      byte[] array = new byte[before + to - from + (random.nextBoolean() ? 0 : random.nextInt(80))];
      for (int i = 0; i < array.length; i++) {
        array[i] = text.length == 0 ? 0 : text[i % text.length];
      }
      System.arraycopy(text, from, array, before, to - from);
      int shift = from - before;
      state =
          engine.scan(
              state,
              array,
              before,
              to - shift,
              (pattern, end) -> hits.add(new Hit(end + shift, pattern)));
      states.add(state);
      from = to;
    }
    return states;
  }

  private static List<Hit> bruteForce(List<byte[]> patterns, byte[] text) {
    List<Hit> hits = new ArrayList<>();
    for (int end = 1; end <= text.length; end++) {
      for (int index = 0; index < patterns.size(); index++) {
        byte[] pattern = patterns.get(index);
        if (pattern.length <= end
            && Arrays.equals(text, end - pattern.length, end, pattern, 0, pattern.length)) {
          hits.add(new Hit(end, index));
        }
      }
    }
    return hits;
  }

  private static int longestPrefix(List<byte[]> patterns, byte[] text, int end) {
    int longest = 0;
    for (byte[] pattern : patterns) {
      for (int length = longest + 1; length < pattern.length && length <= end; length++) {
        longest = Arrays.equals(text, end - length, end, pattern, 0, length) ? length : longest;
      }
    }
    return longest;
  }

  private static List<byte[]> patterns(Random random, String alphabet) {
    int count = new int[] {1, 1, 2, 5, 20, 70, 300}[random.nextInt(7)];
    int shortest = 1 + random.nextInt(random.nextInt(4) == 0 ? 45 : 10);
    // As the domains of one zone: only their ending is rare.
    String ending = random.nextInt(4) == 0 ? "#q%Z&+".substring(random.nextInt(5)) : "";
    List<byte[]> patterns = new ArrayList<>();
    while (patterns.size() < count) {
      int length =
          random.nextInt(12) == 0 && shortest <= 10
              ? 1 + random.nextInt(45)
              : shortest + random.nextInt(8);
      boolean related = !patterns.isEmpty() && random.nextInt(5) == 0;
      byte[] other =
          related ? patterns.get(random.nextInt(patterns.size())) : word(random, alphabet, length);
      byte[] pattern =
          Arrays.copyOfRange(
              other, related ? random.nextInt(1 + other.length / 4) : 0, other.length);
      if (related && random.nextBoolean()) {
        int changed = random.nextInt(pattern.length);
        pattern[changed] = word(random, alphabet, 1)[0];
      }
      patterns.add(related ? pattern : bytes(new String(pattern, ISO_8859_1) + ending));
    }
    return patterns;
  }

  /** Noise, quiet stretches, and patterns whole or broken off. */
  private static byte[] text(
      Random random, String alphabet, List<byte[]> patterns, boolean caseless) {
    StringBuilder text = new StringBuilder();
    for (int parts = random.nextInt(24); parts > 0; parts--) {
      String pattern = new String(patterns.get(random.nextInt(patterns.size())), ISO_8859_1);
      text.append(
          switch (random.nextInt(6)) {
            case 0 -> new String(word(random, alphabet, random.nextInt(30)), ISO_8859_1);
            case 1 -> "~".repeat(random.nextInt(160));
            case 2 -> pattern.substring(0, random.nextInt(pattern.length()));
            case 3 -> pattern.substring(random.nextInt(pattern.length()));
            default -> pattern;
          });
    }
    byte[] bytes = bytes(text.toString());
    for (int i = 0; caseless && i < bytes.length; i++) {
      bytes[i] ^= (byte) (Character.isLetter(bytes[i]) && random.nextBoolean() ? 0x20 : 0);
    }
    return bytes;
  }

  /** The end of each piece. Some pieces are empty, some one byte, some the whole. */
  private static int[] cuts(Random random, int length) {
    int longest = new int[] {2, 20, 200, 2000}[random.nextInt(4)];
    IntStream.Builder cuts = IntStream.builder();
    for (int at = random.nextInt(longest); at < length; at += random.nextInt(longest)) {
      cuts.add(at);
    }
    return cuts.add(length).build().toArray();
  }

  private static byte[] word(Random random, String alphabet, int length) {
    byte[] word = new byte[length];
    for (int i = 0; i < length; i++) {
      word[i] = (byte) alphabet.charAt(random.nextInt(alphabet.length()));
    }
    return word;
  }

  private static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }
}
