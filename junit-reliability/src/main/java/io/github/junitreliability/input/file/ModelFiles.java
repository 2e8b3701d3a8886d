package io.github.junitreliability.input.file;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.syntax.Transition;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Reads the files of usage models: lists of arcs, and logs of uses from which the arcs are
 * estimated.
 */
public final class ModelFiles {
  private static final Set<String> FROM = Set.of("from", "fromstate");
  private static final Set<String> TO = Set.of("to", "tostate");
  private static final Set<String> STIMULUS = Set.of("stimulus", "event", "action");
  private static final Set<String> USE = Set.of("use", "session", "sessionid");

  /** Names that count only where none of the above is there. */
  private static final Set<String> OTHER_STIMULUS = Set.of("eventname", "eventtype", "activity");

  private static final Set<String> OTHER_USE =
      Set.of("useid", "visit", "visitid", "traceid", "caseid");
  private static final Set<String> PARTS =
      Set.of("session", "use", "stimulus", "time", "from", "to");
  private static final Pattern SEPARATORS = Pattern.compile("[\\s\\p{Z},;]+");

  /**
   * What a file gives.
   *
   * @param uses the number of logged uses that the arcs were estimated from; 0 if it lists the arcs
   * @param assumptions how it was read where it could be read otherwise
   */
  public record Model(List<Transition> arcs, long uses, List<String> assumptions) {
    Model(List<Transition> arcs) {
      this(arcs, 0, List.of());
    }
  }

  private final TextFile file;
  private final UnaryOperator<String> spelling;

  private ModelFiles(TextFile file, UnaryOperator<String> spelling) {
    this.file = file;
    this.spelling = spelling;
  }

  /** The arcs that a file gives, with each stimulus normalised by {@code spelling}. */
  public static Model read(TextFile file, UnaryOperator<String> spelling, TableOptions options) {
    ModelFiles reader = new ModelFiles(file, spelling);
    if (file.isTable()) {
      return reader.table(options);
    }
    options.requireDefault(file.name());
    return switch (file.ending()) {
      case "json", "yaml", "yml" -> new Model(reader.tree());
      case "log", "txt" -> reader.log();
      default ->
          throw new ConfigurationException(
              file.name(),
              "the format is not known. Name a .json, .yaml, .csv, .jsonl, .log or .txt file.");
    };
  }

  private List<Transition> tree() {
    Tree transitions = Tree.read(file, "transitions").get("transitions");
    return transitions == null
        ? List.of()
        : transitions.entries().stream()
            .map(entry -> spelled(transition(entry), entry.place()))
            .toList();
  }

  private Transition spelled(Transition transition, String place) {
    return ConfigurationException.at(place, () -> transition.spelled(this::stimulus));
  }

  private String stimulus(String name) {
    if (name.chars().anyMatch(Character::isISOControl)) {
      throw new ConfigurationException(
          "the stimulus " + quote(name) + " has a control character. Remove it.");
    }
    return spelling.apply(name);
  }

  private static Transition transition(Tree entry) {
    if (entry.scalar() != null || entry.pair().isPresent()) {
      return Transition.parse(
          entry
              .pair()
              .map(pair -> pair.getKey() + " : " + pair.getValue().text())
              .orElseGet(entry::text),
          entry.place());
    }
    Map<String, Tree> fields =
        entry.keyed(List.of("from", "stimulus", "to", "probability", "description"));
    Tree probability = fields.get("probability");
    return new Transition(
        entry.required(fields, "from").text().strip(),
        entry.required(fields, "stimulus").text().strip(),
        entry.required(fields, "to").text().strip(),
        probability == null ? null : probability.probability());
  }

  private Model table(TableOptions options) {
    for (String part : options.columns().keySet()) {
      if (!PARTS.contains(DataTable.key(part))) {
        throw new ConfigurationException(
            file.name(),
            "columns names "
                + quote(part)
                + ". Name session, stimulus or time; or, for arcs, from or to.");
      }
    }
    List<Set<String>> known =
        List.of(FROM, TO, STIMULUS, USE, OTHER_STIMULUS, OTHER_USE, WeightColumn.KEYS);
    String fix =
        "name the columns from, stimulus, to and probability; or, for a log, use and stimulus. Or say which they are, as in columns = \"stimulus = page\".";
    DataTable table =
        DataTable.open(
                file,
                List.of(),
                key -> known.stream().anyMatch(keys -> keys.contains(key)),
                Sessions.KEYS,
                options)
            .orElseThrow(() -> new ConfigurationException(file.name(), fix));
    int stimulus = column(table, STIMULUS, OTHER_STIMULUS).orElseThrow(() -> table.error(fix));
    OptionalInt from = column(table, FROM, Set.of());
    OptionalInt to = column(table, TO, Set.of());
    if (from.isPresent()
        && to.isPresent()
        && options.namedKeys().stream().noneMatch(USE::contains)) {
      return new Model(arcs(table, from.getAsInt(), stimulus, to.getAsInt()));
    }
    if (!options.weights().isEmpty() && !options.weights().equals(TableOptions.NONE)) {
      throw table.error("the rows of a log are steps, and have no weights. Remove weights.");
    }
    int use = column(table, USE, OTHER_USE).orElseThrow(() -> table.error(fix));
    Sessions sessions =
        new Sessions(
            table,
            use,
            row -> Normalizer.normalize(name(row, use), Normalizer.Form.NFKC),
            stimulus,
            row -> stimulus(name(row, stimulus)));
    FirstOrderChain chain = new FirstOrderChain();
    sessions.replay(chain);
    return estimated(chain, table.assumptions());
  }

  /** The column that the annotation names for a part, or else one with a usual or a rarer name. */
  private static OptionalInt column(DataTable table, Set<String> usual, Set<String> rarer) {
    List<String> named = table.options().namedKeys().stream().filter(usual::contains).toList();
    OptionalInt found = table.column(named.isEmpty() ? usual : named);
    return found.isPresent() ? found : table.column(rarer);
  }

  private static String name(DataRow row, int column) {
    if (row.cell(column).isEmpty()) {
      throw new ConfigurationException("cell " + (column + 1) + " is blank. Fill it in.");
    }
    return row.file().requireCertain(row.cell(column), "cell " + (column + 1));
  }

  private List<Transition> arcs(DataTable table, int from, int stimulus, int to) {
    table.requireEveryRow();
    WeightColumn weights = WeightColumn.find(table, Set.of()).orElse(null);
    Numerals numerals =
        new Numerals(table, weights == null ? List.of() : List.of(weights.position()));
    table.require(List.of(from, stimulus, to, weights == null ? to : weights.position()));
    List<Transition> arcs = new ArrayList<>();
    table.forEachRow(
        row -> {
          if (weights != null && row.totalLabel() == 0 && row.cell(to).isEmpty()) {
            return;
          }
          BigFraction weight =
              weights == null || (weights.absolute() && row.cell(weights.position()).isEmpty())
                  ? null
                  : weights.of(row, numerals);
          arcs.add(
              new Transition(
                  name(row, from), stimulus(name(row, stimulus)), name(row, to), weight));
        });
    if (weights == null && table.header().size() > 3 && table.options().weights().isEmpty()) {
      throw table.error(
          "no column gives the probabilities. Name it probability, or remove the other columns.");
    }
    return weights == null || weights.absolute() ? arcs : normalised(arcs);
  }

  /** Turns weights into each arc's share of the weight out of its state. */
  private static List<Transition> normalised(List<Transition> arcs) {
    Map<String, BigFraction> totals = new HashMap<>();
    arcs.forEach(
        arc ->
            totals.merge(arc.from(), Objects.requireNonNull(arc.probability()), BigFraction::add));
    List<Transition> shares = new ArrayList<>();
    for (Transition arc : arcs) {
      BigFraction total = Objects.requireNonNull(totals.get(arc.from()));
      BigFraction share =
          Decimals.sign(total) == 0
              ? total
              : Objects.requireNonNull(arc.probability()).divide(total);
      shares.add(new Transition(arc.from(), arc.stimulus(), arc.to(), share));
    }
    return shares;
  }

  private Model log() {
    FirstOrderChain chain = new FirstOrderChain();
    Map<String, String> spelt = new HashMap<>();
    file.forEachLine(
        List.of(),
        (text, number) -> {
          String line = text.strip();
          if (line.startsWith("#")) {
            return;
          }
          for (String word : SEPARATORS.split(line, -1)) {
            if (!word.isEmpty()) {
              chain.see(0, spelt.computeIfAbsent(word, it -> logged(it, file.place(number))));
            }
          }
          chain.endUses();
        });
    return estimated(chain, List.of());
  }

  private String logged(String word, String place) {
    file.requireCertain(word, place);
    return ConfigurationException.at(place, () -> stimulus(word));
  }

  private static Model estimated(FirstOrderChain chain, List<String> assumptions) {
    chain.endUses();
    return new Model(normalised(chain.counts()), chain.uses(), assumptions);
  }
}
