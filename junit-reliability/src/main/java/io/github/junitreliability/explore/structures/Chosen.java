package io.github.junitreliability.explore.structures;

import io.github.junitreliability.explore.Branch;
import io.github.junitreliability.explore.Program;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.Shape;
import io.github.junitreliability.input.StructureDomain;
import io.github.junitreliability.input.Value;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.vm.heap.Lazy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** What one path has chosen of its structures: an immutable list of choices, the latest first. */
public final class Chosen {
  private static final int MOST_SAID = 10;

  /** One structure parameter. */
  private record Structure(
      StructureDomain domain, String name, Completions completions, Value.@Nullable Graph pinned) {}

  private final Map<Integer, Structure> structures;
  private final @Nullable Chosen earlier;
  private final @Nullable Reference reference;
  private final @Nullable Part target;
  private final Completions.@Nullable Step step;
  private final double logShare;
  private @Nullable BigFraction share;

  private Chosen(Map<Integer, Structure> structures) {
    this.structures = structures;
    this.earlier = null;
    this.reference = null;
    this.target = null;
    this.step = null;
    this.logShare = 0;
    this.share = BigFraction.ONE;
  }

  private Chosen(
      Chosen earlier, Reference reference, @Nullable Part target, Completions.@Nullable Step step) {
    this.structures = earlier.structures;
    this.earlier = earlier;
    this.reference = reference;
    this.target = target;
    this.step = step;
    this.logShare = earlier.logShare + (step == null ? 0 : step.logShare());
  }

  public static Chosen nothing(Program program) {
    Map<Integer, Structure> structures = new TreeMap<>();
    Input replayed = program.replayed();
    for (int i = 0; i < program.shapes().size(); i++) {
      if (program.shapes().get(i) instanceof Shape.Structure structure) {
        String name = program.subject().inputs().parameters().get(i).name();
        Value.Graph pinned = replayed == null ? null : (Value.Graph) replayed.values().get(i);
        structures.put(
            i,
            new Structure(structure.domain(), name, new Completions(structure.domain()), pinned));
      }
    }
    return new Chosen(structures);
  }

  /** The value of a structure parameter. */
  public static Lazy root(int parameter) {
    return new Reference(parameter, null, "", null);
  }

  /** Whether the test has no structures. */
  public boolean isEmpty() {
    return structures.isEmpty();
  }

  /** The part of all structures that agrees with these choices. */
  public BigFraction share() {
    BigFraction known = share;
    if (known == null) {
      known = Objects.requireNonNull(earlier).share();
      known = step == null ? known : known.multiply(step.share());
      share = known;
    }
    return known;
  }

  public double logShare() {
    return logShare;
  }

  /** The references that the parameters themselves are. */
  List<Reference> roots() {
    return structures.keySet().stream().map(parameter -> (Reference) root(parameter)).toList();
  }

  /** The nodes and root holders so far, each once. */
  List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    for (Chosen each = this; each != null; each = each.earlier) {
      if (each.target != null && (each.step == null || each.step.type() != null)) {
        parts.add(each.target);
      }
    }
    return parts;
  }

  @Nullable Chosen choiceOf(Reference wanted) {
    for (Chosen each = this; each != null; each = each.earlier) {
      Reference made = each.reference;
      if (made == wanted
          || (made != null
              && wanted.link() == null
              && made.link() == null
              && made.parameter() == wanted.parameter())) {
        return each;
      }
    }
    return null;
  }

  /**
   * What a reference is on a branch; forks over all that it can be if it is read for the first
   * time.
   */
  @Nullable Part follow(Branch branch, Reference wanted) {
    Chosen made = choiceOf(wanted);
    if (made != null) {
      return made.target;
    }
    List<Chosen> options = options(wanted);
    int depth = options.size() > 1 ? branch.deeper() : branch.trail.depth();
    for (Chosen other : options.subList(1, options.size())) {
      branch.fork(branch.trail.with(other, depth));
    }
    branch.trail = branch.trail.with(options.get(0), depth);
    return options.get(0).target;
  }

  List<Chosen> options(Reference wanted) {
    Structure structure = Objects.requireNonNull(structures.get(wanted.parameter()));
    StructureDomain.Slot slot = wanted.link() == null ? structure.domain.root() : wanted.link();
    String path = wanted.link() == null ? structure.name : wanted.path();
    if (structure.pinned != null) {
      return List.of(pin(structure, structure.pinned, wanted));
    }
    if (!(slot instanceof StructureDomain.Slot.Link link)) {
      return List.of(
          new Chosen(
              this,
              wanted,
              Part.of(structure.domain, wanted.parameter(), slot, path, null, null),
              null));
    }
    List<Integer> tally = null;
    List<Part> nodes = new ArrayList<>();
    for (Chosen each = this; each != null; each = each.earlier) {
      if (each.step != null
          && Objects.requireNonNull(each.reference).parameter() == wanted.parameter()) {
        tally = tally == null ? each.step.tally() : tally;
        if (each.step.type() != null && link.classes().contains(each.step.type())) {
          nodes.add(Objects.requireNonNull(each.target));
        }
      }
    }
    List<Chosen> options = new ArrayList<>();
    for (Completions.Step way :
        structure.completions.steps(tally == null ? structure.completions.start() : tally, link)) {
      if (way.type() == null) {
        options.add(new Chosen(this, wanted, null, way));
        nodes.forEach(node -> options.add(new Chosen(this, wanted, node, way)));
      } else {
        Part node =
            Part.of(
                structure.domain,
                wanted.parameter(),
                new StructureDomain.Slot.Holder(way.type()),
                path,
                null,
                null);
        options.add(new Chosen(this, wanted, node, way));
      }
    }
    return options;
  }

  private Chosen pin(Structure structure, Value.Graph graph, Reference wanted) {
    Value given =
        wanted.link() != null
            ? wanted.pinned()
            : graph.objects().isEmpty() ? null : new Value.Reference(0);
    if (!(given instanceof Value.Reference at)) {
      return new Chosen(this, wanted, null, null);
    }
    String name = structure.name + at.target();
    for (Chosen each = this; each != null; each = each.earlier) {
      if (each.target != null && each.target.path().equals(name)) {
        return new Chosen(this, wanted, each.target, null);
      }
    }
    StructureDomain.Slot holder =
        new StructureDomain.Slot.Holder(graph.objects().get(at.target()).type());
    return new Chosen(
        this, wanted, Part.of(structure.domain, wanted.parameter(), holder, name, graph, at), null);
  }

  /**
   * One whole structure for each parameter that agrees with these choices; what is unread is null.
   */
  public Map<Integer, Value.Graph> graphs(Valuation point) {
    Map<Integer, Value.Graph> graphs = new HashMap<>();
    structures.forEach(
        (parameter, structure) -> {
          Chosen root = choiceOf((Reference) root(parameter));
          Part first = (root != null ? root : options((Reference) root(parameter)).get(0)).target;
          graphs.put(parameter, new Drawing(this::targetOf, point).graph(first));
        });
    return graphs;
  }

  /** The choices that end a walk, as in {@code list.next == null}; the others follow from these. */
  public List<String> describe() {
    Deque<String> said = new ArrayDeque<>();
    Set<String> walked = new HashSet<>();
    for (Chosen each = this; each != null; each = each.earlier) {
      Reference made = each.reference;
      if (made != null && each.step != null) {
        String path =
            made.link() == null
                ? Objects.requireNonNull(structures.get(made.parameter())).name
                : made.path();
        if (each.step.type() == null) {
          said.push(path + " == " + (each.target == null ? "null" : each.target.path()));
        } else if (walked.stream().noneMatch(longer -> longer.startsWith(path + "."))) {
          said.push(path + " is a further node");
        }
        walked.add(path);
      }
    }
    return said.size() > MOST_SAID
        ? Stream.concat(said.stream().limit(MOST_SAID), Stream.of("…")).toList()
        : List.copyOf(said);
  }

  private @Nullable Part targetOf(Reference wanted) {
    Chosen made = choiceOf(wanted);
    return made == null ? null : made.target;
  }
}
