package io.github.junitreliability.input.profile;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.file.CellMemo;
import io.github.junitreliability.input.file.DataRow;
import io.github.junitreliability.input.file.DataTable;
import io.github.junitreliability.input.file.Numerals;
import io.github.junitreliability.input.file.TableOptions;
import io.github.junitreliability.input.file.TextFile;
import io.github.junitreliability.input.file.WeightColumn;
import io.github.junitreliability.input.scalar.IndexDomain;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A profile's table, with its columns matched to a test's inputs. */
final class ProfileTable {
  private static final Set<String> CONDITION = Set.of("condition", "scenario");

  private static final List<String> LOWER = List.of("from", "min");
  private static final List<String> UPPER = List.of("to", "max");

  private final TextFile file;
  private final DataTable csv;
  private final List<Columns> inputs = new ArrayList<>();
  private final List<WholeColumn> wholes = new ArrayList<>();
  private final OptionalInt condition;
  private final Optional<WeightColumn> weights;
  private final Set<Integer> used = new TreeSet<>();
  private final Numerals numerals;
  private final TableCells cells;
  private final ColumnNames names;
  private final SummaryRows summaries;

  /** The columns of an input's lower and upper bounds; the same one if it has values or ranges. */
  record Columns(ScalarType leaf, int lower, int upper) {
    String name() {
      return leaf.variable().name();
    }
  }

  ProfileTable(
      TextFile file, Map<String, InputType> inputTypes, TableOptions options, Set<Var> weighed) {
    this.file = file;
    List<ScalarType> leaves = InputType.scalarsOf(inputTypes.values());
    Set<String> own = new HashSet<>();
    leaves.forEach(leaf -> own.add(DataTable.key(leaf.variable().name())));
    Map<String, InputType> larger = WholeColumn.candidates(inputTypes);
    Set<String> known = new HashSet<>(own);
    larger.keySet().forEach(name -> known.add(DataTable.key(name)));
    leaves.forEach(leaf -> known.addAll(boundKeys(leaf, leaves.size() == 1)));
    names = new ColumnNames(leaves, larger.keySet(), options);
    known.addAll(names.shortKeys());
    known.addAll(CONDITION);
    known.addAll(WeightColumn.KEYS);
    String fix =
        "no column is named after an input. Add a header with %s, or with condition and probability. Or say which column it is, as in columns = \"amount = total\"."
            .formatted(
                leaves.stream()
                    .limit(10)
                    .map(leaf -> leaf.variable().name())
                    .collect(Collectors.joining(", ")));
    csv =
        DataTable.open(file, words(leaves), known::contains, List.of(), options)
            .orElseThrow(() -> new ConfigurationException(file.name(), fix));
    if (csv.keys().stream().noneMatch(CONDITION::contains)) {
      names.resolve(csv, weighed);
    }
    Set<String> present = new HashSet<>(csv.keys());
    Set<Var> covered = new HashSet<>();
    larger.forEach(
        (name, type) -> {
          if (present.contains(DataTable.key(name))
              && type.scalars().stream().noneMatch(it -> covered.contains(it.variable()))) {
            wholes.add(
                new WholeColumn(name, type, csv.column(Set.of(DataTable.key(name))).orElseThrow()));
            type.scalars().forEach(it -> covered.add(it.variable()));
            own.add(DataTable.key(name));
          }
        });
    wholes.forEach(whole -> used.add(whole.position()));
    leaves.stream()
        .filter(
            leaf -> !covered.contains(leaf.variable()) && !(leaf.domain() instanceof IndexDomain))
        .forEach(leaf -> match(leaf, leaves.size() == 1, present, own));
    inputTypes.forEach(this::requireScalar);
    weights = WeightColumn.find(csv, own);
    condition = used.isEmpty() ? csv.column(CONDITION) : OptionalInt.empty();
    if (used.isEmpty() && condition.isEmpty()) {
      throw csv.error(fix);
    }
    if (weights.isPresent() && !used.add(weights.get().position())) {
      throw csv.error("weights names the column of an input. Name another.");
    }
    numerals = new Numerals(csv, List.copyOf(used));
    cells = new TableCells(numerals);
    condition.ifPresent(used::add);
    csv.require(used);
    summaries = new SummaryRows(csv, inputs, wholes, weights.isPresent());
  }

  /** Words that the file is likely to contain, for guessing its code page. */
  private static Set<String> words(List<ScalarType> leaves) {
    Set<String> words = new HashSet<>();
    for (ScalarType leaf : leaves) {
      words.add(leaf.variable().name());
      if (leaf.domain() instanceof ScalarDomain.Listed listed) {
        listed.values().forEach(value -> words.add(value.toString()));
      }
    }
    return words;
  }

  private static List<String> boundKeys(ScalarType leaf, boolean alone) {
    return Stream.of(LOWER, UPPER).flatMap(ends -> keys(leaf, alone, ends).stream()).toList();
  }

  /**
   * The column names for a bound: {@code wind min} or {@code min wind}, and for a test's only input
   * just {@code min}.
   */
  private static List<String> keys(ScalarType leaf, boolean alone, List<String> ends) {
    String name = DataTable.key(leaf.variable().name());
    List<String> keys = new ArrayList<>(alone ? ends : List.of());
    ends.forEach(end -> keys.addAll(List.of(name + end, end + name)));
    return keys;
  }

  private void match(ScalarType leaf, boolean alone, Set<String> present, Set<String> own) {
    String key = DataTable.key(leaf.variable().name());
    if (present.contains(key)) {
      int column = csv.column(Set.of(key)).orElseThrow();
      add(new Columns(leaf, column, column));
      return;
    }
    OptionalInt lower =
        csv.column(keys(leaf, alone, LOWER).stream().filter(k -> !own.contains(k)).toList());
    OptionalInt upper =
        csv.column(keys(leaf, alone, UPPER).stream().filter(k -> !own.contains(k)).toList());
    if (lower.isPresent() != upper.isPresent()) {
      throw csv.error(leaf.variable().name() + " has a column for just one bound. Add the other.");
    }
    lower.ifPresent(column -> add(new Columns(leaf, column, upper.orElseThrow())));
  }

  private void add(Columns columns) {
    boolean alternative =
        inputs.stream()
            .anyMatch(it -> it.name().replace("'", "").equals(columns.name().replace("'", "")));
    if (!used.add(columns.lower()) && !alternative) {
      throw csv.error(
          "the column %s fits two inputs. Give one another name in its @Domain."
              .formatted(quote(csv.header().get(columns.lower()))));
    }
    used.add(columns.upper());
    inputs.add(columns);
  }

  private void requireScalar(String name, InputType inputType) {
    if (inputType instanceof OpaqueType && csv.column(Set.of(DataTable.key(name))).isPresent()) {
      throw csv.error(
          "the column %s is for an input that is no scalar. Give each part a column, like a[0] or order.price."
              .formatted(quote(name)));
    }
  }

  /** How the table was read, since a misspelt column would otherwise go unnoticed. */
  String note() {
    StringJoiner read = new StringJoiner(", ");
    StringJoiner ignored = new StringJoiner(", ", "; ignored ", "").setEmptyValue("");
    for (int column = 0; column < csv.header().size(); column++) {
      (used.contains(column) ? read : ignored).add(quote(csv.header().get(column)));
    }
    return file.name() + ": read the columns " + read + ignored + ".";
  }

  /** Whether the rows are scenarios. Otherwise they are observations. */
  boolean hasRanges() {
    if (condition.isPresent()
        || inputs.stream().anyMatch(input -> input.lower() != input.upper())) {
      return true;
    }
    return weights.isPresent() && remembered(List.of(), Boolean.class, this::hasRangeInAnyCell);
  }

  private boolean hasRangeInAnyCell() {
    List<Columns> scalars = new ArrayList<>(inputs);
    for (WholeColumn whole : wholes) {
      whole
          .content()
          .ifPresent(it -> scalars.add(new Columns(it, whole.position(), whole.position())));
    }
    List<CellMemo<Boolean>> ranges =
        scalars.stream()
            .map(
                input ->
                    new CellMemo<>(
                        input.lower(),
                        row -> RangeReader.isRange(input.leaf(), row.cell(input.lower()))))
            .toList();
    boolean[] found = {false};
    forEachRow(row -> ranges.forEach(isRange -> found[0] |= isRange.of(row)));
    return found[0];
  }

  /**
   * As {@link DataTable#remembered}, for all tests that read the same inputs from the same columns.
   */
  <T> T remembered(List<?> key, Class<T> type, Supplier<T> passes) {
    return csv.remembered(List.of(inputs, wholes, weights, key), type, passes);
  }

  /** Reads the rows, except those of sums and units. */
  void forEachRow(Consumer<DataRow> reader) {
    csv.forEachRow(
        row -> {
          if (summaries.isData(row)) {
            reader.accept(row);
          }
        });
  }

  /** The same for observations, of which those that cannot be parsed may be skipped. */
  <T> void forEachValid(Function<DataRow, T> parser, Consumer<T> user) {
    csv.forEachValid(summaries::isData, parser, user);
  }

  void requireEveryRow() {
    csv.requireEveryRow();
  }

  /**
   * What the reading of the table assumes, once it has been read.
   *
   * @param observed whether its rows are observations
   * @param weighed the variables that the profile gives a distribution
   */
  List<String> assumptions(boolean observed, Set<Var> weighed) {
    List<Integer> others =
        new ArrayList<>(
            IntStream.range(0, csv.header().size())
                .filter(column -> !used.contains(column) && !csv.header().get(column).isEmpty())
                .boxed()
                .toList());
    WeightColumn guessed =
        csv.options().weights().isEmpty() && observed ? weights.orElse(null) : null;
    if (guessed != null && (!others.isEmpty() || DataTable.key(guessed.name()).equals("weight"))) {
      csv.assume(
          csv.describe(guessed.position())
              + " says how often each row occurs (else set weights = \"none\")");
      others.add(guessed.position());
    }
    Set<Var> given = new HashSet<>(weighed);
    inputs.forEach(input -> given.add(input.leaf().variable()));
    wholes.forEach(whole -> whole.type().scalars().forEach(leaf -> given.add(leaf.variable())));
    if (condition.isEmpty()) {
      names
          .unmatched(file, given, others.stream().map(csv.header()::get).toList())
          .ifPresent(csv::assume);
    }
    return csv.assumptions();
  }

  TableCells cells() {
    return cells;
  }

  List<Columns> inputs() {
    return inputs;
  }

  List<WholeColumn> wholes() {
    return wholes;
  }

  OptionalInt condition() {
    return condition;
  }

  boolean hasWeights() {
    return weights.isPresent();
  }

  /** Whether its rows, or its weights, count observations. */
  boolean countsObservations() {
    return weights.map(WeightColumn::counts).orElse(true);
  }

  /** Gives a row's weight, working it out once for each different cell. */
  <T> CellMemo<T> weighing(Function<BigFraction, T> conversion) {
    return new CellMemo<>(weights.orElseThrow().position(), row -> conversion.apply(weight(row)));
  }

  BigFraction weight(DataRow row) {
    return weights.isEmpty() ? BigFraction.ONE : weights.get().of(row, numerals);
  }

  /** Checks the sum of all the rows' weights. */
  void checkTotal(BigFraction total) {
    if (Decimals.sign(total) == 0) {
      throw csv.error("the table has no rows with any weight. Add some.");
    }
    if (weights.isPresent() && weights.get().absolute() && !total.equals(BigFraction.ONE)) {
      throw csv.error(
          "the column %s sums to %s. Make it sum to 1, or name it weight to have it scaled."
              .formatted(quote(weights.get().name()), Decimals.text(total)));
    }
  }

  ConfigurationException error(String message) {
    return csv.error(message);
  }
}
