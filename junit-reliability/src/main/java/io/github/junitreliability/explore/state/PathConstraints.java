package io.github.junitreliability.explore.state;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.explore.structures.OpenReferences;
import io.github.junitreliability.explore.structures.StructureChoices;
import io.github.junitreliability.explore.structures.StructureConditions;
import io.github.junitreliability.explore.structures.StructureInstantiator;
import io.github.junitreliability.explore.threads.ScheduledOutcome;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Origin;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Valuation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The inputs that have come one way: all that a path knows apart from its machine.
 *
 * @param depth the input-dependent decisions so far
 * @param structures what has been chosen of the linked structures
 * @param summary the latest replacement of draws by one variable
 */
public record PathConstraints(
    Program program,
    Region region,
    int depth,
    StructureChoices structures,
    @Nullable DrawSummary summary) {
  public static PathConstraints start(Program program) {
    return new PathConstraints(program, Region.all(), 0, program.structures(), null);
  }

  public PathConstraints with(Region other, int otherDepth) {
    return new PathConstraints(program, other, otherDepth, structures, summary);
  }

  public PathConstraints with(StructureChoices chosen, int otherDepth) {
    return new PathConstraints(program, region, otherDepth, chosen, summary);
  }

  /** These inputs with their outcome. */
  public LabelledPath label(Outcome outcome) {
    return label(outcome, List.of());
  }

  private LabelledPath label(Outcome outcome, List<String> schedule) {
    return new LabelledPath(
        region,
        structures.share(),
        outcome,
        depth,
        new Inputs(program, region, structures, summary, schedule));
  }

  /** These inputs with their outcome under all schedules. */
  public LabelledPath label(ScheduledOutcome scheduled) {
    return label(scheduled.outcome(), scheduled.schedule());
  }

  private record Inputs(
      Program program,
      Region region,
      StructureChoices structures,
      @Nullable DrawSummary summary,
      List<String> schedule)
      implements Origin {
    @Override
    public Input inputAt(Valuation point) {
      Valuation own = MergedDraws.ownDraws(region.conditions(), point);
      Valuation whole = summary == null ? own : summary.expand(own);
      return program
          .subject()
          .inputs()
          .inputAt(whole, StructureInstantiator.of(structures, whole))
          .withSchedule(schedule);
    }

    @Override
    public boolean isPlain() {
      return summary == null && structures.isEmpty();
    }

    @Override
    public String describe(InputSpace inputs, List<Cond> conditions) {
      List<String> parts = new ArrayList<>(StructureConditions.of(structures));
      if (!conditions.isEmpty()) {
        parts.add(inputs.describe(conditions));
        parts.remove("");
      }
      return summary == null ? String.join(" && ", parts) : "";
    }

    @Override
    public @Nullable Rest rest() {
      if (summary != null) {
        return null;
      }
      OpenReferences unchosen = OpenReferences.of(structures);
      List<Way> ways = new ArrayList<>();
      for (StructureChoices option : unchosen.options()) {
        Inputs chosen = new Inputs(program, region, option, null, schedule);
        ways.add(new Way(chosen, option.share().divide(structures.share())));
      }
      return new Rest(ways, unchosen.variables());
    }
  }
}
