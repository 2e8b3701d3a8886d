package io.github.junitreliability.input.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.github.junitreliability.Domain;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.count.Bounds;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Fixtures;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.file.TextFile;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("unused") // The fixtures are read by reflection.
class ProfileFileTest {
  void weather(@Domain(min = -15, max = 15) int wind) {}

  void undeclared(int wind) {}

  void narrower(@Domain(min = -10, max = 15) int wind) {}

  void sales(
      @Domain(min = 0, max = 9999) int amount,
      @Domain(from = 0, to = 2, step = 0.125) double rate,
      @Domain(values = {"Köln", "Łódź"}) String city) {}

  void wide(@Domain(min = 0, max = 999_999) int a, @Domain(min = 0, max = 999_999) long b) {}

  private static String calm(String method, ProfileSource profile) {
    InputSpace space = Fixtures.space(ProfileFileTest.class, method, profile);
    return Fixtures.mass(Fixtures.measure(space), Fixtures.term(space, "wind").between(0, 5));
  }

  /** These samples are promises: the formats may grow, but the files never change. */
  @ParameterizedTest
  @ValueSource(strings = {"weather.up", "weather.json", "weather.yaml", "weather.csv"})
  void readsTheKeptSampleOfEachFormat(String name) {
    assertThat(calm("weather", Fixtures.file(TextFile.find(Fixtures.class, name))))
        .isEqualTo("797/1980");
  }

  @ParameterizedTest
  @CsvSource({
    "usage-profile, weather.json",
    "usage-profile, weather.yaml",
    "usage-model, shop.json",
    "usage-model, shop.yaml"
  })
  void hasASchemaForEditors(String format, String sample) throws IOException {
    YAMLMapper mapper = new YAMLMapper();
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(mapper.readTree(text(format + ".schema.json")));

    assertThat(schema.validate(mapper.readTree(text(sample)))).isEmpty();
    assertThat(schema.validate(mapper.readTree("scenario: []"))).isNotEmpty();
  }

  private static String text(String resource) {
    return TextFile.find(Fixtures.class, resource).text();
  }

  @Test
  void takesDomainsFromAFileIfTheyAgree() {
    ProfileSource profile = Fixtures.file(TextFile.find(Fixtures.class, "weather.up"));

    assertThat(calm("undeclared", profile)).isEqualTo("797/1980");
    assertThatThrownBy(() -> calm("narrower", profile))
        .hasMessage(
            "parameter wind: min is -10, but -15 at weather.up:3. Keep just one of the two domains.");
  }

  @UsageProfile("wind < 3 : 0.5")
  void misplaced(int wind) {}

  @Test
  void tellsAScenarioFromAFileName() {
    assertThatThrownBy(() -> Fixtures.space(ProfileFileTest.class, "misplaced"))
        .hasMessage("@UsageProfile(\"wind < 3 : 0.5\") names a file. Write scenarios = before it.");
  }

  @Test
  void saysWhereToPutAFile() {
    assertThatThrownBy(() -> TextFile.find(Fixtures.class, "absent.up"))
        .hasMessageContaining("src/test/resources/io/github/junitreliability/input");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsAnyUnicodeWithOrWithoutAMark(String encoding) {
    for (String name : List.of("weather.up", "weather.json", "weather.yaml", "weather.csv")) {
      for (String mark : List.of("", "\uFEFF")) {
        byte[] bytes =
            (mark + text(name).replace("\n", "\r\n")).getBytes(Charset.forName(encoding));

        assertThat(calm("weather", Fixtures.file(new TextFile(name, bytes)))).isEqualTo("797/1980");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Wind (m/s);Probability\n-15 to -5;0,15\n-4 – 4;0,7\n≥ 5;0,15",
        "Wind\n\nwind,percent,remark\n\n<-4,15,\"gale, west\"\n,,\n-4..4,70\nelse,15\nTotal,100",
        "sep=;\nfrom;to;share\n;-5;15 %\n-4;4;70,0%\n5;;15%",
        "note\tWIND_MIN\tWIND_MAX\tcount\nx\t-15\t-5\t3\ny\t-4\t4\t14\nz\t5\t15\t3",
        "condition,weight\n\"0 <= wind, 5 <= wind\",1/4\n\"max(wind, -wind) < 5\",7/6\nelse,1/4"
      })
  void readsATableOfRangesAsPeopleSaveIt(String table) {
    assertThat(calm("weather", Fixtures.file("t.csv", table))).isEqualTo("797/1980");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          UTF-8        | amount,rate,city\\n1250,1.125,Köln\\n7,0.5,Łódź\\n1250,1.125,Köln
          windows-1250 | Export\\nCity;Rate;Amount\\nKÖLN;1,125;1.250\\nŁódź;0,5;7\\nKöln ;1,125;1 250
          UTF-16LE     | id,amount,rate,city,count\\na,"1,250",1.125,Köln,2\\nb,7.0,5E-1,Łódź,1
          """)
  void readsObservationsAsPeopleSaveThem(String encoding, String table) {
    byte[] bytes = table.replace("\\n", "\n").getBytes(Charset.forName(encoding));
    InputSpace space =
        Fixtures.space(ProfileFileTest.class, "sales", Fixtures.file(new TextFile("t.csv", bytes)));
    Measure measure = Fixtures.measure(space);

    assertThat(Fixtures.mass(measure, Fixtures.term(space, "amount").eq(Term.of(1250))))
        .isEqualTo("2/3");
    assertThat(space.inputAt(measure.example(List.of()).orElseThrow()))
        .hasToString("amount = 1250, rate = 1.125, city = 'Köln'");
  }

  @Test
  void binsObservationsThatAreOffTheGrid() {
    InputSpace space =
        Fixtures.space(
            ProfileFileTest.class,
            "sales",
            Fixtures.file("t.csv", "rate,rote\n0.51,a\n0.99,b\n2,c", "rate : 0.5"));
    Term rate = Fixtures.term(space, "rate");

    assertThat(Fixtures.mass(Fixtures.measure(space), rate.eq(Term.of(4)))).isEqualTo("1/6");
    assertThat(Fixtures.mass(Fixtures.measure(space), rate.eq(Term.of(16)))).isEqualTo("1/3");
    assertThat(space.profiles().get(0).notes())
        .containsExactly("t.csv: read the columns \"rate\"; ignored \"rote\".");
  }

  @Test
  void measuresPathsAgainstManyDistinctRows() {
    Random random = new Random(3);
    StringBuilder table = new StringBuilder("a,b\n");
    int rows = 100_000;
    int hits = 0;
    for (int row = 0; row < rows; row++) {
      int a = random.nextInt(1_000_000);
      int b = random.nextInt(1_000_000);
      table.append(a).append(',').append(b).append('\n');
      hits += a * b < 0 && a / 7 > b % 100_000 ? 1 : 0;
    }
    InputSpace space =
        Fixtures.space(ProfileFileTest.class, "wide", Fixtures.file("t.csv", table.toString()));
    Term a = Fixtures.term(space, "a");
    Term b = Fixtures.term(space, "b");
    Cond overflows = a.times(b).wrap(Integer.SIZE).lt(Term.ZERO);
    Cond larger = Quotient.of(a, BigInteger.valueOf(7)).gt(Mod.of(b, BigInteger.valueOf(100_000)));

    assertThat(Fixtures.measure(space).mass(List.of(overflows, larger)))
        .isEqualTo(Bounds.exactly(new BigFraction(hits, rows)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          t.csv  | rate;city\\n\\n1.125;Köln              | t.csv:3: "1.125" may be 1.125 or 1125.
          t.csv  | amount,rate\\n1,0,5                   | t.csv:2: the row has 3 cells, and the header 2.
          t.csv  | amount,rate\\n1,0.5\\n\\n,1            | t.csv:4: amount is blank.
          t.csv  | amount\\n10000                        | t.csv:2: amount = "10000" is outside its domain, 0..9999.
          t.csv  | price\\n1                             | t.csv: no column is named after an input.
          t.csv  | amount,Amount\\n1,2                   | t.csv:1: the columns "amount" and "Amount" mean the same.
          t.csv  | amount,probability\\n1,0.5\\n2,0.4     | t.csv:1: the column "probability" sums to 0.9.
          t.csv  | amount,count\\n0..9,1\\n9..9999,1      | t.csv:3: the input amount = 9,
          t.up   | usageProfile{\\n amount > 1 1/2; };   | t.up:2: expected an operator, or a colon and a probability,
          t.up   | domain{ cost : 0,9; };                | t.up:1: there is no input "cost".
          t.json | {\\n"scenario": []}                   | t.json:2: the key "scenario" is unknown
          t.json | {"formatVersion": 2}                  | t.json:1: this release reads formatVersion 1.
          t.json | {"name": "a"\\n"b"}                   | t.json:2: the file is not well formed
          t.yaml | scenarios:\\n- !(amount) > 1 : 1      | t.yaml:2:
          t.yaml | name: a\\nname: b                     | t.yaml:2: "name" is given twice.
          t.xlsx | PK                                    | t.xlsx: the format is not known.
          """)
  void namesTheFileLineAndCause(String name, String text, String message) {
    assertThatThrownBy(
            () ->
                Fixtures.measure(
                    Fixtures.space(
                        ProfileFileTest.class,
                        "sales",
                        Fixtures.file(name, text.replace("\\n", "\n")))))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageStartingWith(message);
  }
}
