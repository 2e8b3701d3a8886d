package io.github.junitreliability.analysis.sample;

import io.github.junitreliability.analysis.sample.UsageTesting.Fault;
import io.github.junitreliability.input.file.TextFile;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.input.usagemodel.UsageChain.Arc;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the results of tests that were run elsewhere: one use a line, as in {@code ADD PAY!}. */
public final class RecordedUses {
  private static final Pattern SEPARATORS = Pattern.compile("[\\s\\p{Z},;]+");
  private static final String DEFAULT_SEVERITY = "failure";

  private final UsageChain chain;

  /** A way through the chain, linked from its last arc back. */
  private record Route(Arc last, @Nullable Route before) {}

  private RecordedUses(UsageChain chain) {
    this.chain = chain;
  }

  /**
   * Analyses a file.
   *
   * @throws ConfigurationException if a line is not a use of the chain, or there is none
   */
  public static Sampling analyse(TextFile file, UsageChain chain, double level) {
    if (chain.states().size() > TestingChain.MAX_STATES) {
      throw new ConfigurationException(
          file.name(),
          "recorded results need a model of at most " + TestingChain.MAX_STATES + " states.");
    }
    UsageTesting testing = new UsageTesting(chain, level);
    RecordedUses reader = new RecordedUses(chain);
    List<String> stimuli = chain.arcs().stream().map(Arc::stimulus).toList();
    boolean[] any = {false};
    file.forEachLine(
        stimuli,
        (text, number) -> {
          String line = text.strip();
          List<String> words = SEPARATORS.splitAsStream(line).filter(w -> !w.isEmpty()).toList();
          if (!words.isEmpty() && !line.startsWith("#")) {
            reader.read(words, file.place(number), testing);
            any[0] = true;
          }
        });
    if (!any[0]) {
      throw new ConfigurationException(
          file.name(), "no use is recorded. Write the stimuli of each use on one line.");
    }
    return testing.recorded();
  }

  /** One stimulus may lead to several states, so all routes are followed, one for each state. */
  private void read(List<String> words, String place, UsageTesting testing) {
    Map<Integer, @Nullable Route> routes = new LinkedHashMap<>();
    routes.put(0, null);
    List<Fault> faults = new ArrayList<>();
    int steps = 0;
    for (String word : words) {
      int mark = word.indexOf('!');
      steps++;
      routes = follow(routes, mark < 0 ? word : word.substring(0, mark), place);
      if (mark >= 0) {
        String severity = word.substring(mark + 1);
        faults.add(new Fault(steps, severity.isEmpty() ? DEFAULT_SEVERITY : severity));
      }
    }
    int first = routes.keySet().iterator().next();
    int last = routes.keySet().stream().filter(chain::isEnd).findFirst().orElse(first);
    if (!chain.isEnd(last) && (faults.isEmpty() || faults.get(faults.size() - 1).steps() < steps)) {
      throw new ConfigurationException(
          place,
          "the use stops in state \"%s\", which is no end. Finish it, or mark its last step with !."
              .formatted(chain.states().get(last)));
    }
    List<Arc> arcs = new ArrayList<>();
    for (Route route = routes.get(last); route != null; route = route.before()) {
      arcs.add(route.last());
    }
    Collections.reverse(arcs);
    testing.addRecorded(arcs, faults);
  }

  private Map<Integer, @Nullable Route> follow(
      Map<Integer, @Nullable Route> routes, String stimulus, String place) {
    Map<Integer, @Nullable Route> next = new LinkedHashMap<>();
    for (int state : routes.keySet()) {
      for (Arc arc : chain.arcsFrom(state)) {
        if (arc.stimulus().equalsIgnoreCase(stimulus)) {
          // An exact spelling wins over one that differs only in case.
          if (arc.stimulus().equals(stimulus) || !offers(state, stimulus)) {
            next.putIfAbsent(arc.to(), new Route(arc, routes.get(state)));
          }
        }
      }
    }
    if (next.isEmpty()) {
      int state = routes.keySet().iterator().next();
      List<String> known = chain.arcsFrom(state).stream().map(Arc::stimulus).distinct().toList();
      throw new ConfigurationException(
          place,
          "the model has no stimulus \"%s\" in state \"%s\". %s"
              .formatted(
                  stimulus,
                  chain.states().get(state),
                  known.isEmpty()
                      ? "A use ends there: start a new line."
                      : "Use " + String.join(", ", known) + "."));
    }
    return next;
  }

  private boolean offers(int state, String stimulus) {
    return chain.arcsFrom(state).stream().anyMatch(arc -> arc.stimulus().equals(stimulus));
  }
}
