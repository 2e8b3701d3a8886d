package io.github.junitreliability.input.profile;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.input.file.DataTable;
import io.github.junitreliability.input.file.TableOptions;
import io.github.junitreliability.input.file.TextFile;
import io.github.junitreliability.input.file.WeightColumn;
import io.github.junitreliability.input.scalar.IndexDomain;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.term.Var;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Matches inputs to columns that are not named exactly after them, and says which it could not. */
final class ColumnNames {
  private static final int MOST_LISTED = 5;
  private static final int LONGEST_COMPARED = 100;

  private final List<ScalarType> leaves;
  private final TableOptions options;

  /** The key of the input for each shorter key that fits no other. */
  private final Map<String, String> shortened = new HashMap<>();

  /** The names of some scalar inputs, and of those inputs that are made of several. */
  ColumnNames(List<ScalarType> leaves, Collection<String> larger, TableOptions options) {
    this.leaves = leaves;
    this.options = options;
    Set<String> names =
        Stream.concat(larger.stream(), leaves.stream().map(leaf -> leaf.variable().name()))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    Set<String> keys = names.stream().map(DataTable::key).collect(Collectors.toSet());
    for (String name : options.columns().keySet()) {
      if (!keys.contains(DataTable.key(name))) {
        throw new ConfigurationException(
            "columns names %s, which is no input. Write the input first, as in %s."
                .formatted(
                    quote(name), quote(names.stream().findFirst().orElse("amount") + " = column")));
      }
    }
    for (String key : keys) {
      shorter(key).forEach(other -> shortened.merge(other, key, (one, another) -> ""));
    }
    shortened.keySet().removeAll(keys);
    if (options.weights().isEmpty()) {
      shortened.keySet().removeAll(WeightColumn.KEYS);
    } else {
      shortened.remove(DataTable.key(options.weights()));
    }
    shortened.values().removeIf(key -> key.isEmpty() || isNamed(key));
  }

  private boolean isNamed(String key) {
    return options.namedKeys().contains(key);
  }

  /** For {@code a.b.c}: {@code abc}, {@code b.c}, {@code bc} and {@code c}. */
  private static Set<String> shorter(String key) {
    Set<String> all = new LinkedHashSet<>();
    // A column "length" or "size" is seldom about a list.
    boolean generic = key.endsWith(".length") || key.endsWith(".size");
    for (String rest = key; rest.contains("."); rest = rest.substring(rest.indexOf('.') + 1)) {
      all.add(rest.replace(".", ""));
      String tail = rest.substring(rest.indexOf('.') + 1);
      if (!generic || tail.contains(".")) {
        all.add(tail);
      }
    }
    return all;
  }

  Set<String> shortKeys() {
    return shortened.keySet();
  }

  /**
   * Gives an input that has no column of its full name the one with a shorter name.
   *
   * @param weighed the variables that have a distribution already, and so want no column
   */
  void resolve(DataTable table, Set<Var> weighed) {
    List<String> keys = table.keys();
    for (int column = 0; column < keys.size(); column++) {
      String full = shortened.get(keys.get(column));
      if (full != null
          && !keys.contains(full)
          && weighed.stream().noneMatch(it -> isPart(DataTable.key(it.name()), full))) {
        table.rekey(column, full);
      }
    }
  }

  /**
   * The assumption that inputs with no column are in none of the columns that were not read.
   *
   * @param given the variables that have a column or a distribution
   */
  Optional<String> unmatched(TextFile file, Set<Var> given, List<String> unread) {
    List<String> missing =
        leaves.stream()
            .filter(leaf -> !(leaf.domain() instanceof IndexDomain))
            .map(ScalarType::variable)
            .filter(variable -> variable.lo() < variable.hi() && !given.contains(variable))
            .map(
                variable ->
                    variable.name().replaceFirst("(\\[|\\.length$|[^\\p{L}\\p{N}_$.]).*", ""))
            .filter(name -> !isNamed(DataTable.key(name)))
            .distinct()
            .toList();
    String listed =
        String.join(", ", missing.subList(0, Math.min(MOST_LISTED, missing.size())))
            + (missing.size() > MOST_LISTED ? " and others" : "");
    return missing.stream()
        .limit(MOST_LISTED)
        .flatMap(name -> unread.stream().map(column -> List.of(name, column)))
        .max(
            Comparator.comparingInt(
                pair -> longestShared(DataTable.key(pair.get(0)), DataTable.key(pair.get(1)))))
        .map(
            pair ->
                "no column of %s holds %s (else set columns = %s)"
                    .formatted(file.name(), listed, quote(String.join(" = ", pair))));
  }

  private static boolean isPart(String key, String whole) {
    return key.startsWith(whole)
        && (key.length() == whole.length()
            || !Character.isLetterOrDigit(key.charAt(whole.length())));
  }

  /** The length of the longest piece that two names have in common. */
  private static int longestShared(String one, String other) {
    int longest = 0;
    int end = Math.min(one.length(), LONGEST_COMPARED);
    for (int start = 0; start + longest < end; start++) {
      while (start + longest < end && other.contains(one.substring(start, start + longest + 1))) {
        longest++;
      }
    }
    return longest;
  }
}
