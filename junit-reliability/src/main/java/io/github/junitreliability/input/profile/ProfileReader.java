package io.github.junitreliability.input.profile;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.input.distribution.Distribution;
import io.github.junitreliability.input.distribution.Observations;
import io.github.junitreliability.input.distribution.Representatives;
import io.github.junitreliability.input.file.ProfileText;
import io.github.junitreliability.input.file.TextFile;
import io.github.junitreliability.input.scenario.ConditionCompiler;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.syntax.DistributionEntry;
import io.github.junitreliability.input.syntax.Expression;
import io.github.junitreliability.input.syntax.ExpressionParser;
import io.github.junitreliability.input.syntax.IsoTimes;
import io.github.junitreliability.input.syntax.ScenarioEntry;
import io.github.junitreliability.input.type.DerivedType;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.NullType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.input.type.SelectingType;
import io.github.junitreliability.input.type.UnionType;
import io.github.junitreliability.input.type.WrapperType;
import io.github.junitreliability.term.Var;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Builds a {@link Profile} from its source, resolving its names against a test's inputs. */
public final class ProfileReader {
  private final ConditionCompiler compiler;
  private final Representatives representatives;
  private final BaseDistribution base = new BaseDistribution();
  private final Set<Var> weighed = new HashSet<>();
  private final List<String> notes = new ArrayList<>();

  private ProfileReader(ConditionCompiler compiler, Representatives representatives) {
    this.representatives = representatives;
    this.compiler = compiler;
  }

  public static List<Profile> read(
      List<ProfileSource> sources, Map<String, InputType> inputTypes, ConditionCompiler compiler) {
    Map<String, Profile> profiles = new LinkedHashMap<>();
    Representatives representatives = new Representatives();
    for (ProfileSource source : sources) {
      boolean numbered = source.text().name().isEmpty() && sources.size() > 1;
      String name = numbered ? "profile-" + (profiles.size() + 1) : source.text().name();
      // Reports are named after profiles, and some file systems ignore letter case.
      if (profiles.put(
              name.toLowerCase(Locale.ROOT),
              new ProfileReader(compiler, representatives).profile(name, source, inputTypes))
          != null) {
        throw new ConfigurationException(
            "two profiles are named " + quote(name) + ". Give one another name.");
      }
    }
    return List.copyOf(profiles.values());
  }

  private Profile profile(String name, ProfileSource source, Map<String, InputType> inputTypes) {
    TextFile file = source.file();
    String place =
        file != null ? file.name() : name.isEmpty() ? "@UsageProfile" : "profile " + name;
    List<ScenarioEntry> scenarios = new ArrayList<>(source.text().scenarios());
    source.text().distributions().forEach(this::distribution);

    boolean observed = false;
    List<String> assumptions = new ArrayList<>();
    if (file != null && ProfileText.isTable(file)) {
      ProfileTable table = new ProfileTable(file, inputTypes, source.options(), weighed);
      notes.add(table.note());
      observed = !table.hasRanges();
      if (observed) {
        Map<Var, BigDecimal> widths = bins(source.bins());
        Observations observations =
            table.remembered(
                List.of(widths), Observations.class, new ObservationReader(table, widths)::read);
        observations.columns().forEach(column -> requireNew(column.variable(), place));
        base.observe(observations);
        if (table.countsObservations()) {
          assumptions.add(
              String.format(
                  Locale.ROOT,
                  "the %,d observations in %s are typical",
                  observations.total(),
                  file.name()));
        }
      } else {
        scenarios.addAll(RangeReader.scenarios(table));
      }
      assumptions.addAll(table.assumptions(observed, weighed));
    } else {
      source.options().requireDefault(place);
    }
    if (!observed && !source.bins().isEmpty()) {
      throw new ConfigurationException(
          place, "bins is for a .csv file of observations. Remove it.");
    }
    return new Profile(
        name,
        base,
        weighed,
        new Scenarios(scenarios, compiler, place),
        entries(source, scenarios),
        notes,
        assumptions,
        representatives);
  }

  private static List<String> entries(ProfileSource source, List<ScenarioEntry> scenarios) {
    List<String> entries = new ArrayList<>();
    if (source.file() != null) {
      entries.add("from " + source.file().name());
    }
    for (DistributionEntry distribution : source.text().distributions()) {
      entries.add(distribution.text().strip());
    }
    for (ScenarioEntry scenario : scenarios) {
      entries.add(scenario.text() + " : " + Decimals.text(scenario.probability()));
    }
    return entries;
  }

  private void requireNew(Var variable, String place) {
    if (!weighed.add(variable)) {
      throw new ConfigurationException(
          place, variable.name() + " is given two distributions. Keep one.");
    }
  }

  private void distribution(DistributionEntry entry) {
    Cursor in = Cursor.over(entry.text(), entry.place());
    List<ScalarType> leaves = scalars(in);
    in.expect("~");
    Distribution distribution = Distribution.parse(in);
    in.expectEnd();
    leaves.forEach(leaf -> requireNew(leaf.variable(), entry.place()));
    base.add(entry, distribution, leaves);
  }

  /** Reads an input's name. An array, list or string stands for each of its elements. */
  private List<ScalarType> scalars(Cursor in) {
    Expression input = ExpressionParser.input(in);
    return ConfigurationException.at(
        in.place(),
        () ->
            InputType.scalarsOf(
                compiler.input(input).stream().flatMap(type -> scalars(type).stream()).toList()));
  }

  /** What may be null stands for its value, and a sealed type for the choice of its subtype. */
  private static List<ScalarType> scalars(InputType type) {
    if (type instanceof UnionType union
        && union.type().isSealed()
        && union.options().stream().noneMatch(NullType.class::isInstance)) {
      return List.of(union.selector());
    } else if (type instanceof SelectingType selecting) {
      return selecting.selectable().stream().flatMap(part -> scalars(part).stream()).toList();
    } else if (type instanceof WrapperType wrapper) {
      return scalars(wrapper.content());
    } else if (type instanceof ScalarType scalar) {
      return List.of(scalar);
    } else if (type instanceof NullType) {
      return List.of();
    }
    throw new ConfigurationException(
        type instanceof DerivedType
            ? "these values of "
                + type.type().getSimpleName()
                + " take no distribution. Weigh them with scenarios."
            : "a "
                + type.type().getSimpleName()
                + " is no single input. Name a scalar, or an array of them.");
  }

  private Map<Var, BigDecimal> bins(List<String> entries) {
    Map<Var, BigDecimal> widths = new HashMap<>();
    for (String entry : entries) {
      Cursor in = Cursor.over(entry, "bins entry " + quote(entry));
      List<ScalarType> leaves = scalars(in);
      in.expect(":");
      BigDecimal width =
          in.peek() == 'P'
              ? IsoTimes.seconds(in.until(""))
                  .orElseThrow(() -> in.error("write a width like P7D or PT1H."))
              : in.number();
      in.expectEnd();
      leaves.forEach(leaf -> widths.put(leaf.variable(), width));
    }
    return widths;
  }
}
