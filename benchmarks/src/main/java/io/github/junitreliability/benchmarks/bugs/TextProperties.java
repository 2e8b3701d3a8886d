package io.github.junitreliability.benchmarks.bugs;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;

/** {@link TextBugs} for jqwik. */
final class TextProperties {
  private final TextBugs bugs = new TextBugs();

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void grouping(@ForAll long amount) {
    bugs.grouping(amount);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void fileSize(@ForAll @LongRange(max = 1_000_000_000_000L) long bytes) {
    bugs.fileSize(bytes);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void initials(@ForAll("words") String name) {
    bugs.initials(name);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void csv(@ForAll int id, @ForAll("words") String name, @ForAll("words") String note) {
    bugs.csv(id, name, note);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void template(@ForAll("prices") String item) {
    bugs.template(item);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void port(@ForAll("addresses") String address) {
    bugs.port(address);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void hex(@ForAll @Size(max = 20) byte[] digest) {
    bugs.hex(digest);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void runLength(@ForAll("pixels") String row) {
    bugs.runLength(row);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void entities(@ForAll("markup") String text) {
    bugs.entities(text);
  }

  @Provide
  Arbitrary<String> words() {
    return Search.strings(TextBugs.WORDS);
  }

  @Provide
  Arbitrary<String> prices() {
    return Search.strings(TextBugs.PRICES);
  }

  @Provide
  Arbitrary<String> addresses() {
    return Search.strings(TextBugs.ADDRESSES);
  }

  @Provide
  Arbitrary<String> pixels() {
    return Search.strings(TextBugs.PIXELS);
  }

  @Provide
  Arbitrary<String> markup() {
    return Search.strings(TextBugs.MARKUP);
  }
}
