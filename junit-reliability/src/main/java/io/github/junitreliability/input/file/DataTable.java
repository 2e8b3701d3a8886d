package io.github.junitreliability.input.file;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.input.syntax.ConfigurationException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file of rows, whose columns are found by their {@link #key}s. */
public final class DataTable {
  private static final Pattern UNIT =
      Pattern.compile("(?<=\\S)\\s?(\\([^()]*\\)|\\[[^\\[\\]\\d]*\\])$");
  private static final Pattern SPACING = Pattern.compile("[\\s_-]");
  private static final int MOST_LISTED = 12;

  private final TextFile file;
  private final TableSyntax syntax;
  private StoredRows rows;
  private final TableOptions options;
  private final List<String> header;
  private final List<String> keys;
  private final Set<String> assumptions = new LinkedHashSet<>();
  private long skipped;
  private String firstSkipped = "";

  private DataTable(TextFile file, TableSyntax syntax, StoredRows rows, TableOptions options) {
    this.file = file;
    this.syntax = syntax;
    this.rows = rows;
    this.options = options;
    this.header = rows.header();
    this.keys = new ArrayList<>(header.stream().map(DataTable::key).toList());
    Set<Integer> taken = new HashSet<>();
    options
        .columns()
        .forEach(
            (name, column) -> {
              keys.replaceAll(key -> key.equals(key(name)) ? "" : key);
              if (!column.equals(TableOptions.NONE)) {
                int position = named(column);
                if (!taken.add(position)) {
                  throw error("columns names " + quote(column) + " twice. Keep one.");
                }
                rekey(position, key(name));
              }
            });
  }

  /**
   * The table in a file, unless it has no header with the key of a known column.
   *
   * @param words as for {@link TextFile#encoding}
   * @param mayBeRead the keys of further columns that are likely to be {@linkplain #require
   *     required}
   */
  public static Optional<DataTable> open(
      TextFile file,
      Collection<String> words,
      Predicate<String> isKnown,
      Collection<String> mayBeRead,
      TableOptions options) {
    List<String> named =
        Stream.concat(options.columns().values().stream(), Stream.of(options.weights()))
            .filter(name -> !name.isEmpty() && !name.equals(TableOptions.NONE))
            .map(DataTable::key)
            .toList();
    Charset encoding = file.encoding(words);
    Predicate<String> isHeading = isKnown.or(named::contains);
    Predicate<String> isWanted = name -> isHeading.or(mayBeRead::contains).test(key(name));
    return (file.holdsObjects()
            ? Optional.<TableSyntax>of(new JsonRows(file, encoding))
            : CsvRows.open(file, encoding, isHeading))
        .map(
            syntax ->
                new DataTable(
                    file,
                    syntax,
                    file.remembered(syntax, StoredRows.class, () -> syntax.parse(isWanted)),
                    options));
  }

  /**
   * Says which columns will be read beyond the {@link #head}. It may take parsing the file again.
   */
  public void require(Collection<Integer> columns) {
    if (!columns.stream().allMatch(rows::isComplete)) {
      Set<String> names = columns.stream().map(header::get).collect(Collectors.toSet());
      rows =
          file.remembered(
              List.of(syntax, names), StoredRows.class, () -> syntax.parse(names::contains));
    }
  }

  /** What a pass over the rows gave, and what it assumed. */
  private record Pass(Object result, List<String> assumptions, long skipped, String firstSkipped) {}

  /**
   * What some passes over the rows give. They are made once for all tests that read this file with
   * the same options and an equal key, which must hold all else that they depend on.
   */
  public <T> T remembered(List<?> key, Class<T> type, Supplier<T> passes) {
    Pass pass =
        file.remembered(
            List.of(syntax, options, type, key),
            Pass.class,
            () -> {
              int before = assumptions.size();
              T result = passes.get();
              List<String> added = assumptions.stream().skip(before).toList();
              return new Pass(result, added, skipped, firstSkipped);
            });
    assumptions.addAll(pass.assumptions);
    skipped = pass.skipped;
    firstSkipped = pass.firstSkipped;
    return type.cast(pass.result);
  }

  /** The number of its rows. */
  int size() {
    return rows.size();
  }

  /** A column's name without its letter case, spacing or unit. */
  public static String key(String name) {
    String plain =
        Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT).strip();
    return SPACING.matcher(UNIT.matcher(plain).replaceFirst("")).replaceAll("");
  }

  /** The columns' names. */
  public List<String> header() {
    return header;
  }

  /** The keys by which the columns are found. */
  public List<String> keys() {
    return List.copyOf(keys);
  }

  /** Has a column found by another key from now on. */
  public void rekey(int column, String key) {
    keys.set(column, key);
  }

  public TableOptions options() {
    return options;
  }

  /** The column that an annotation names. */
  int named(String name) {
    if (header.indexOf(name) >= 0 && header.indexOf(name) == header.lastIndexOf(name)) {
      return header.indexOf(name);
    }
    return single(i -> key(header.get(i)).equals(key(name)))
        .orElseThrow(
            () ->
                error(
                    "there is no column %s. Name one of %s."
                        .formatted(
                            quote(name),
                            String.join(
                                ", ",
                                header.stream()
                                    .limit(MOST_LISTED)
                                    .map(ConfigurationException::quote)
                                    .toList()))));
  }

  /** The column whose key is one of some keys, if there is one. */
  public OptionalInt column(Collection<String> wanted) {
    return single(i -> wanted.contains(keys.get(i)));
  }

  private OptionalInt single(IntPredicate fits) {
    int[] found = IntStream.range(0, header.size()).filter(fits).toArray();
    if (found.length > 1) {
      throw error(
          "the columns %s and %s mean the same. Remove or rename one, or choose with columns or weights."
              .formatted(quote(header.get(found[0])), quote(header.get(found[1]))));
    }
    return Arrays.stream(found).findFirst();
  }

  /** Its file with a line, for a message. */
  public String place(int line) {
    return file.place(line);
  }

  /** A mistake in the table as a whole. */
  public ConfigurationException error(String message) {
    return new ConfigurationException(file.place(syntax.headerLine()), message);
  }

  char delimiter() {
    return syntax.delimiter();
  }

  /** What a function gives for its first rows, of which every cell can be read. */
  public <T> List<T> head(Function<DataRow, T> reader) {
    List<T> first = new ArrayList<>();
    rows.scan(row -> first.add(reader.apply(row)) && first.size() < StoredRows.WHOLE_ROWS);
    return first;
  }

  /** Passes on the rows, and prefixes any error in one with its file and line. */
  public void forEachRow(Consumer<DataRow> reader) {
    rows.scan(
        row -> {
          if (!options.skipInvalidRows() || row.size() <= header.size()) {
            at(row, () -> reader.accept(fitting(row)));
          }
          return true;
        });
  }

  /**
   * The same for the wanted rows of observations, each parsed and then used. Those that cannot be
   * parsed are left out if the options say so.
   */
  public <T> void forEachValid(
      Predicate<DataRow> wanted, Function<DataRow, T> parser, Consumer<T> user) {
    skipped = 0;
    rows.scan(
        row -> {
          if (wanted.test(row)) {
            at(row, () -> parsed(row, parser).ifPresent(user));
          }
          return true;
        });
  }

  private <T> Optional<T> parsed(DataRow row, Function<DataRow, T> parser) {
    try {
      return Optional.of(parser.apply(fitting(row)));
    } catch (ConfigurationException e) {
      if (!options.skipInvalidRows()) {
        throw new ConfigurationException(
            e.getMessage() + " To leave such rows out, set skipInvalidRows.");
      }
      firstSkipped = skipped++ == 0 ? row.place() : firstSkipped;
      return Optional.empty();
    }
  }

  private static void at(DataRow row, Runnable work) {
    try {
      work.run();
    } catch (ConfigurationException e) {
      throw e.at(row.place());
    }
  }

  private DataRow fitting(DataRow row) {
    if (row.size() > header.size()) {
      throw new ConfigurationException(
          "the row has %s cells, and the header %s. Name every column, and quote a cell that has %s."
              .formatted(
                  row.size(),
                  header.size(),
                  delimiter() == '\t' ? "a tab" : "'" + delimiter() + "'"));
    }
    return row;
  }

  /** Refuses to leave out rows that each state a probability. */
  public void requireEveryRow() {
    if (options.skipInvalidRows()) {
      throw error(
          "skipInvalidRows is for observations, and these rows state probabilities. Remove it.");
    }
  }

  /**
   * Records how something was read that could be read otherwise, as a phrase that completes
   * "assumes that".
   */
  public void assume(String phrase) {
    assumptions.add(phrase);
  }

  /** What the reading so far assumes. */
  public List<String> assumptions() {
    List<String> all = new ArrayList<>(assumptions);
    if (skipped > 0) {
      all.add(
          skipped == 1
              ? "the 1 skipped row (%s) does not matter".formatted(firstSkipped)
              : String.format(
                  Locale.ROOT,
                  "the %,d skipped rows (the first is %s) do not matter",
                  skipped,
                  firstSkipped));
    }
    return all;
  }

  /** A column and its file, for a message. */
  public String describe(int column) {
    return "the column " + quote(header.get(column)) + " of " + file.name();
  }
}
