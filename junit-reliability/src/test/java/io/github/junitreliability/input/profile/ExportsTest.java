package io.github.junitreliability.input.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.junitreliability.Domain;
import io.github.junitreliability.input.Fixtures;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.file.TableOptions;
import io.github.junitreliability.input.file.TextFile;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.term.Var;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables as databases and logs export them. A tilde in them stands for a line break. */
@SuppressWarnings("unused") // The fixtures are read by reflection.
class ExportsTest {
  enum Tier {
    BASIC,
    GOLD
  }

  record Request(@Domain(min = 0, max = 9) int unitCents, Tier customerTier) {}

  void one(@Domain(min = 0, max = 9999) int amount) {}

  void two(@Domain(min = 0, max = 9999) int amount, Tier tier) {}

  void money(@Domain(from = 0, to = 99.99, step = 0.01) BigDecimal amount) {}

  void nested(Request request) {}

  void twice(Request request, Request other) {}

  void named(@Domain(maxLength = 5, nulls = 0.5) String name) {}

  void listed(@Domain(maxLength = 2, min = 0, max = 5) int[] a) {}

  void timed(@Domain(range = "2025-03-01T00:00:00Z..2025-03-02T00:00:00Z") Instant at) {}

  private static InputSpace space(
      String method, String file, String lines, String column, String weights, boolean skip) {
    return Fixtures.space(
        ExportsTest.class,
        method,
        Fixtures.file(file, lines.replace('~', '\n')).with(options(column, weights, skip)));
  }

  private static TableOptions options(String columns, String weights, boolean skip) {
    return TableOptions.of(
        columns == null ? new String[0] : columns.split("&"), weights == null ? "" : weights, skip);
  }

  /** The mass of the least value of a test's first variable. */
  private static String least(InputSpace space) {
    Var first = space.variables().get(0);
    return Fixtures.mass(Fixtures.measure(space), first.term().between(first.lo(), first.lo()));
  }

  private static void assertAssumes(List<String> assumptions, String doubt) {
    List<String> doubts = assumptions.stream().filter(it -> !it.endsWith("are typical")).toList();
    if (doubt == null) {
      assertThat(doubts).isEmpty();
    } else {
      assertThat(doubts).singleElement().asString().contains(doubt);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      two    # t.csv   # id,amount_cents,tier~1,0,GOLD~2,5,GOLD #  #  # 1/10000 # holds amount (else set columns = "amount = amount_cents")
      two    # t.csv   # id,amount_cents,tier~1,0,GOLD~2,5,GOLD # amount = amount_cents #  # 1/2 #
      two    # t.csv   # id,amount,tier~1,0,GOLD~2,5,GOLD # amount = none #  # 1/10000 #
      two    # t.csv   # amount~0~5 #  #  # 1/2 #
      one    # t.csv   # amount,net~7,0~7,5 # amount = net #  # 1/2 #
      one    # t.csv   # amount,weight~0,3~5,1 #  #  # 3/4 # (else set weights = "none")
      one    # t.csv   # amount,weight~0,3~5,1 #  # none # 1/2 #
      one    # t.csv   # amount,weight~0,3~5,1 #  # weight # 3/4 #
      one    # t.csv   # amount,Weight (kg)~0,3~5,1 #  #  # 1/2 #
      one    # t.csv   # amount,count~0,3~5,1 #  #  # 3/4 #
      one    # t.csv   # id,amount,count~a,0,3~b,5,1 #  #  # 3/4 # "count" of t.csv says how often
      one    # t.csv   # amount,n,count~0,1,9~5,3,9 #  # n # 1/4 #
      one    # t.csv   # amount,frequency~0,monthly~5,weekly #  #  # 1/2 #
      one    # t.csv   # id,amount~1,0~2,5~Total,5 #  #  # 1/2 # is a sum of other rows
      two    # t.csv   # id,amount,tier~1,0,GOLD~2,5,GOLD~Grand total,5, #  #  # 1/2 #
      one    # t.csv   # op,amount~sum,0~max,5~sum,7 #  #  # 1/3 # is an observation
      one    # t.csv   # id,amount~,ms~1,0~2,5 #  #  # 1/2 # t.csv:2 holds the columns' units
      two    # t.txt   # ` amount | tier~--------+------~      0 | GOLD~      5 | GOLD~(2 rows)` #  #  # 1/2 #
      two    # t.txt   # +---+---+~| amount | tier |~+--------+------+~| 0 | GOLD |~| 5 | GOLD |~+--------+------+ #  #  # 1/2 #
      money  # t.csv   # amount~$0.00~$19.990000000000002 #  #  # 1/2 #
      money  # t.csv   # id;amount~1;0,00 EUR~2;19,99 EUR #  #  # 1/2 #
      timed  # t.csv   # at~2025-03-01 01:00:00+01~2025-03-01 10:00:07 UTC #  #  # 1/2 #
      nested # t.csv   # unit_cents,customer_tier~0,basic~5,gold #  #  # 1/2 #
      twice  # t.csv   # unit_cents,request_customer_tier~0,basic~5,gold #  #  # 1/10 # "request.unitCents = unit_cents"
      one    # t.csv   # amount;count~[0,100);1~[100,2000);2~2000+;1 #  #  # 1/400 #
      one    # t.csv   # amount;count~(-inf, 0];1~(0, inf);3 #  #  # 1/4 #
      one    # t.jsonl # {"amount":0}~{"id":[NaN],"amount":5,} #  #  # 1/2 #
      one    # t.json  # [{"body":{"items":[{"cents":0}]}},{"body":{"items":[{"cents":5}]}}] # amount = body.items[0].cents #  # 1/2 #
      named  # t.jsonl # {"name":null}~{}~{"name":""}~{"name":"null"} #  #  # 1/2 #
      named  # t.csv   # name,count~null,1~Total,1 #  #  # 1/2 # is an observation
      one    # t.txt   # id | amount | remark~--+--+--~1 | 0 | a~2 | 5 | b #  #  # 1/2 #
      listed # t.jsonl # {"a":[]}~{"a":[1,2]}~{"a":[3]} #  #  # 1/3 #
      """)
  void readsRightlyOrSaysWhatItAssumes(
      String method,
      String file,
      String lines,
      String columns,
      String weights,
      String mass,
      String doubt) {
    InputSpace space = space(method, file, lines, columns, weights, false);

    assertThat(least(space)).isEqualTo(mass);
    assertAssumes(space.profiles().get(0).assumptions(), doubt);
  }

  @Test
  void aShortNameYieldsToADistributionAndToConditions() {
    TextFile calls =
        new TextFile("t.csv", "unit_cents,customer_tier\n5,gold".getBytes(StandardCharsets.UTF_8));
    ProfileSource both =
        ProfileSource.of(
            "", calls, List.of(), List.of("request.unitCents ~ uniform(0, 3)"), List.of());

    assertThat(least(Fixtures.space(ExportsTest.class, "nested", both))).isEqualTo("1/4");
    assertThat(
            least(
                space(
                    "nested",
                    "t.csv",
                    "condition,unit_cents,share~request.unitCents == 0,free,0.3~else,paid,0.7",
                    null,
                    null,
                    false)))
        .isEqualTo("3/10");
  }

  @Test
  void countsTheRowsThatItSkips() {
    InputSpace space =
        space(
            "two",
            "t.csv",
            "amount,tier,n~0,GOLD,1~-5,GOLD,1~5,NULL,1~x,GOLD,1~5,GOLD,1,1~5,GOLD,?~5,GOLD,3",
            null,
            "n",
            true);

    assertThat(least(space)).isEqualTo("1/4");
    assertThat(space.profiles().get(0).assumptions())
        .containsExactly(
            "the 4 observations in t.csv are typical",
            "the 5 skipped rows (the first is t.csv:3) do not matter");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      t.csv   # amount~5~abc #  #  # false # t.csv:3: amount = "abc" is not a number
      t.csv   # amount~5~-1 #  #  # false # set skipInvalidRows
      t.csv   # amount~$5~€5 #  #  # false # one currency
      t.csv   # amount~5 # amount = total #  # false # there is no column "total"
      t.csv   # amount~5 # total = amount #  # false # which is no input
      t.csv   # amount~5 # amount #  # false # like "amount = total_cents"
      t.csv   # amount~5 #  # amount # false # the column of an input
      t.csv   # amount~-5 #  #  # true # no rows that are valid
      t.csv   # amount,count~0..9999,1 #  #  # true # is for observations
      t.yaml  # name: x #  # n # false # are for a table
      t.jsonl # {"amount":5}~7 #  #  # false # t.jsonl:2: "7" starts no object
      t.jsonl # {"amount":5}~{"amount": #  #  # false # not well formed
      t.jsonl # {"amount":5}~{"id":1} #  #  # false # t.jsonl:2: amount is blank
      """)
  void refuses(
      String file, String lines, String columns, String weights, boolean skip, String message) {
    assertThatThrownBy(() -> space("one", file, lines, columns, weights, skip))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      session,time,event~a,2025-03-01T10:00:02Z,PAY~a,2025-03-01T10:00:01Z,ADD #  # ADD #
      session,created_at,event_name~a,2025-03-01 10:00:02+00,PAY~a,2025-03-01 10:00:01+00,SEE~a,2025-03-01 10:00:01+00,ADD #  # ADD #
      session,ts,event~a,1740000002,SEE~a,1740000001,ADD~a,1740000003,PAY #  # ADD #
      session,time,event~a,10:00:02,PAY~a,10:00:01,ADD #  # ADD # is newest first
      session,time,event~a,23:59:58,ADD~a,23:59:59,SEE~a,00:00:01,PAY #  # ADD # although
      session,time,event~a,9,PAY~a,3,ADD # time = none # PAY #
      session,time,event~a,1/3/25,PAY~a,1/2/25,ADD #  # PAY # cannot be read
      who,n,page,event~a,2,PAY,x~a,1,ADD,x # session = who&time = n&stimulus = page # ADD #
      """)
  void learnsALogInTheOrderOfItsTimes(String lines, String columns, String first, String doubt) {
    TextFile file =
        new TextFile("t.csv", lines.replace('~', '\n').getBytes(StandardCharsets.UTF_8));

    UsageChain chain = UsageChain.read(file, name -> name, options(columns, null, false));

    assertThat(chain.arcs())
        .filteredOn(arc -> arc.from() == 0)
        .extracting(UsageChain.Arc::stimulus)
        .containsExactly(first);
    assertAssumes(chain.assumptions(), doubt);
  }

  @Test
  void unpacksGzipWithinTheLimit(@TempDir Path folder) throws IOException {
    TextFile calls =
        packed(folder.resolve("calls.csv.gz"), "amount\n0\n5\n".getBytes(StandardCharsets.UTF_8));

    assertThat(least(Fixtures.space(ExportsTest.class, "one", Fixtures.file(calls))))
        .isEqualTo("1/2");
    assertThat(calls.stem()).isEqualTo("calls");
    assertThatThrownBy(() -> packed(folder.resolve("large.up.gz"), new byte[3 << 20]))
        .hasMessageContaining("unpacked, is larger than 2 MiB");
  }

  private static TextFile packed(Path path, byte[] content) throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(path))) {
      out.write(content);
    }
    return TextFile.find(ExportsTest.class, path.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      50: 120, 99: 900, 100: 5000 # 0 # 120 # 1/2
      50: 120, 99: 900, 100: 5000 # 901 # 5000 # 1/100
      50: 120, 99: 900, 100: 5000 # 121 # 510 # 49/200
      p0: 21, p50: 120, p99.9: 900 # 0 # 30 # 1/20
      p0: 21, p50: 120, p99.9: 900 # 901 # 9999 # 1/1000
      50: 0, 90: 0, 100: 10 # 0 # 0 # 9/10
      """)
  void percentilesHoldExactly(String figures, int low, int high, String mass) {
    InputSpace space =
        Fixtures.space(
            ExportsTest.class,
            "one",
            Fixtures.distributions("amount ~ percentiles(" + figures + ")"));

    assertThat(
            Fixtures.mass(
                Fixtures.measure(space), Fixtures.term(space, "amount").between(low, high)))
        .isEqualTo(mass);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "50: 9, 90: 5 # less than a lower one",
        "100: 10000 # outside the domain",
        "101: 5 # from 0 to 100",
        "50: 5, 50: 6 # different"
      })
  void refusesPercentilesThatCannotHold(String figures, String message) {
    assertThatThrownBy(
            () ->
                Fixtures.space(
                    ExportsTest.class,
                    "one",
                    Fixtures.distributions("amount ~ percentiles(" + figures + ")")))
        .hasMessageContaining(message);
  }
}
