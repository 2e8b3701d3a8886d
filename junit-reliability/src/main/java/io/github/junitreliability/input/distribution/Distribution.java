package io.github.junitreliability.input.distribution;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.concrete.rewrite.Reach;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.syntax.IsoTimes;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A distribution as users write it: {@code normal(10, 3)}, perhaps followed by {@code in 0..19}.
 */
public final class Distribution {
  private static final long LARGEST_COUNT = 2_000_000_000;
  private static final int STEEPEST_EXPONENT = 50;
  private static final int MOST_ROWS = 10_000;
  private static final double LARGEST_PARAMETER = 1e100;
  private static final Map<String, String> SIGNATURES =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("uniform", "(low, high)"),
              Map.entry("normal", "(mean, deviation) with a positive deviation"),
              Map.entry("lognormal", "(mu, sigma) with a positive sigma"),
              Map.entry("exponential", "(mean) with a positive mean"),
              Map.entry("poisson", "(mean) with a positive mean of at most " + LARGEST_COUNT),
              Map.entry(
                  "binomial",
                  "(n, p) with a whole n from 0 to " + LARGEST_COUNT + " and p from 0 to 1"),
              Map.entry("geometric", "(p) with p above 0 and at most 1"),
              Map.entry(
                  "zipf",
                  "(exponent) or (n, exponent) with an exponent from 0 to " + STEEPEST_EXPONENT),
              Map.entry("bernoulli", "(p) with p from 0 to 1"),
              Map.entry("percentiles", "(50: 120, 99: 900, 100: 5000)"),
              Map.entry("table", "(0: 5, 1..9: 2)")));

  private final Family family;
  private final @Nullable TabulatedFamily range;

  private Distribution(Family family, @Nullable TabulatedFamily range) {
    this.family = family;
    this.range = range;
  }

  /** Reads a distribution. */
  public static Distribution parse(Cursor in) {
    Family family = in.accept("{") ? table(in, "}") : named(in);
    if (!in.acceptWord("in")) {
      return new Distribution(family, null);
    }
    String from = in.literal("");
    in.expect("..");
    return new Distribution(family, TabulatedFamily.of(from, in.literal("")));
  }

  /** Its weights, truncated to a domain. */
  public Discretised over(Axis axis) {
    WeightFunction support = range == null ? axis.support() : range.over(axis).weights();
    return family.over(new Axis(support, axis.scale(), axis.codes(), axis.depth()));
  }

  /** Its weights over the ints of its stated range or, without one, of its {@link Family#reach}. */
  public Discretised overInts() {
    Family.Reach reach = (range == null ? family : range).reach();
    int lo = (int) Math.floor(reach.low());
    int hi = (int) Math.ceil(reach.high());
    return over(
        new Axis(
            WeightFunction.uniform(lo, Math.max(lo, hi)),
            Axis.Scale.INTEGERS,
            text -> OptionalLong.empty()));
  }

  private static Family named(Cursor in) {
    String name = in.seesName() ? in.name().toLowerCase(Locale.ROOT) : "";
    if (!SIGNATURES.containsKey(name)) {
      throw in.error(
          "there is no distribution %s. Use %s."
              .formatted(quote(name), String.join(", ", SIGNATURES.keySet())));
    }
    if (name.equals("percentiles")) {
      return Percentiles.parse(in);
    }
    if (name.equals("table")) {
      in.expect("(");
      return table(in, ")");
    }
    List<BigFraction> arguments = new ArrayList<>();
    List<String> times = new ArrayList<>();
    if (in.accept("(") && !in.accept(")")) {
      do {
        int start = in.position();
        BigDecimal seconds = in.peek() == 'P' || in.time().isPresent() ? time(in, start) : null;
        arguments.add(seconds == null ? in.ratio() : Decimals.fraction(seconds));
        if (seconds != null) {
          times.add(in.since(start));
        }
      } while (in.accept(","));
      in.expect(")");
    }
    if (name.equals("uniform") && times.size() == 2 && arguments.size() == 2) {
      return TabulatedFamily.of(times.get(0), times.get(1));
    }
    Family family =
        arguments.stream().allMatch(Distribution::isModerate) ? family(name, arguments) : null;
    if (family == null) {
      throw in.error("write this distribution as " + name + SIGNATURES.get(name) + ".");
    }
    // The parameters of a log-normal distribution are logarithms, of seconds where it is of times.
    return name.equals("lognormal") && times.isEmpty()
        ? family
        : new WithUnits(family, times.size(), arguments.size());
  }

  private static BigDecimal time(Cursor in, int start) {
    in.reset(start);
    String text = in.literal(",)");
    return IsoTimes.seconds(text)
        .orElseThrow(
            () -> in.error(quote(text) + " is no time. Write it like PT1.5S or 2025-01-31."));
  }

  /** Checks that the parameters are times just if the input is. */
  private record WithUnits(Family family, int times, int parameters) implements Family {
    @Override
    public Discretised over(Axis axis) {
      Axis.Scale scale = axis.scale();
      boolean timed = scale != null && scale.timed();
      if (times != (timed ? parameters : 0)) {
        throw new ConfigurationException(
            timed
                ? "this input is a time. Write the parameters as times, as in normal(2025-06-01, P30D) or exponential(PT2S)."
                : "this input is no time. Write the parameters as numbers.");
      }
      return family.over(axis);
    }

    @Override
    public Reach reach() {
      return family.reach();
    }
  }

  private static boolean isModerate(BigFraction parameter) {
    double size = Math.abs(Decimals.toDouble(parameter));
    return Decimals.sign(parameter) == 0
        || (size < LARGEST_PARAMETER && size > 1 / LARGEST_PARAMETER);
  }

  /** Null if the arguments do not fit the distribution. */
  private static @Nullable Family family(String name, List<BigFraction> arguments) {
    if (arguments.isEmpty()) {
      return name.equals("uniform") ? new WholeDomain() : null;
    }
    BigFraction first = arguments.get(0);
    BigFraction last = arguments.get(arguments.size() - 1);
    double x = Decimals.toDouble(first);
    double y = Decimals.toDouble(last);
    boolean chance = Decimals.isProbability(last);
    boolean count = first.getDenominator().equals(BigInteger.ONE) && x >= 0 && x <= LARGEST_COUNT;
    boolean exponent = y >= 0 && y <= STEEPEST_EXPONENT;
    return switch (name + "/" + arguments.size()) {
      case "uniform/2" ->
          TabulatedFamily.of(Decimals.rounded(first).toString(), Decimals.rounded(last).toString());
      case "normal/2" -> y > 0 ? new Continuous.Normal(Decimals.rounded(first), y) : null;
      case "lognormal/2" -> y > 0 ? new Continuous.LogNormal(x, y) : null;
      case "exponential/1" -> x > 0 ? new Continuous.Exponential(x) : null;
      case "poisson/1" -> x > 0 && x <= LARGEST_COUNT ? new Discrete.Poisson(first) : null;
      case "binomial/2" -> count && chance ? binomial((long) x, last) : null;
      case "geometric/1" -> chance && x > 0 ? geometric(first) : null;
      case "zipf/1" -> exponent ? new Discrete.Zipf(Long.MAX_VALUE, y) : null;
      case "zipf/2" -> count && exponent ? new Discrete.Zipf((long) x, y) : null;
      case "bernoulli/1" -> chance ? binomial(1, first) : null;
      default -> null;
    };
  }

  private static Family binomial(long trials, BigFraction chance) {
    boolean certain = chance.equals(BigFraction.ONE);
    String only = certain ? String.valueOf(trials) : "0";
    return certain || Decimals.sign(chance) == 0
        ? TabulatedFamily.of(only, only)
        : new Discrete.Binomial(trials, chance);
  }

  private static Family geometric(BigFraction chance) {
    return chance.equals(BigFraction.ONE)
        ? TabulatedFamily.of("0", "0")
        : new Discrete.Geometric(chance);
  }

  private static TabulatedFamily table(Cursor in, String close) {
    List<TabulatedFamily.Row> rows = new ArrayList<>();
    do {
      String from = in.literal(":,)}");
      String to = in.accept("..") ? in.literal(":,)}") : from;
      in.expect(":");
      BigFraction weight = in.ratio();
      if (Decimals.sign(weight) < 0) {
        throw in.error("the weight of " + quote(from) + " is negative. Make it 0 or more.");
      }
      if (rows.size() == MOST_ROWS) {
        throw in.error("a table has at most " + MOST_ROWS + " entries. Use a .csv file.");
      }
      rows.add(new TabulatedFamily.Row(from, to, weight));
    } while (in.accept(","));
    in.expect(close);
    return new TabulatedFamily(rows);
  }

  /** {@code uniform} with no bounds of its own. */
  private record WholeDomain() implements Family {
    @Override
    public Discretised over(Axis axis) {
      return Discretised.exactly(axis.support());
    }

    @Override
    public Reach reach() {
      return new Reach(Integer.MIN_VALUE, Integer.MAX_VALUE);
    }
  }
}
