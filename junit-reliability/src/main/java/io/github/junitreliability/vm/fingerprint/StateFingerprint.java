package io.github.junitreliability.vm.fingerprint;

import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.VmThread;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.heap.Extra;
import io.github.junitreliability.vm.heap.Fingerprintable;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Slots;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * All of a machine's state that can still matter: live registers, and the objects that they reach,
 * numbered in the order met. Two states are equal if their shapes and their terms are.
 */
public final class StateFingerprint {
  /**
   * Where a number is kept; slot -1 is an array's length.
   *
   * @param box the box that the slot refers to, if the number is in one
   */
  public record Place(
      @Nullable Frame frame, @Nullable Obj object, int slot, Term term, @Nullable Obj box) {
    /** Whether it is a variable or a field of a primitive type. */
    public boolean isScalar() {
      return box == null && (object == null || object.type.component == null);
    }
  }

  private static final Set<Class<?>> BOXES =
      Set.of(Boolean.class, Character.class, Byte.class, Short.class, Integer.class, Long.class);

  private final Machine machine;
  private final Hasher hasher = new Hasher('s');
  private final Map<Obj, Integer> numbers = new IdentityHashMap<>();
  private final List<Obj> found = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();
  private final List<Place> places = new ArrayList<>();
  private final ModCounts modCounts = new ModCounts();
  private final List<VmThread> threads = new ArrayList<>(1);
  private int followed;
  private boolean anonymous;
  private int cost;
  private boolean withoutNumbers;

  private StateFingerprint(Machine machine) {
    this.machine = machine;
  }

  public static StateFingerprint of(Machine machine) {
    StateFingerprint fingerprint = new StateFingerprint(machine);
    for (VmThread thread : machine.threads) {
      fingerprint.thread(thread);
    }
    return fingerprint.withHeap();
  }

  /**
   * The same for states that differ only in which thread is which. The threads' names, numbers and
   * identity hashes are left out, so the program must not read them.
   */
  public static StateFingerprint anonymous(Machine machine) {
    StateFingerprint fingerprint = new StateFingerprint(machine);
    fingerprint.anonymous = true;
    fingerprint.thread(machine.threads.get(0));
    fingerprint.followReferences();
    ThreadOrder.of(machine, fingerprint.numbers).forEach(fingerprint::thread);
    return fingerprint.withHeap();
  }

  /** The threads, which equal states list alike. The test's own is the first. */
  public List<VmThread> threads() {
    return threads;
  }

  /** The same with every number left out of the shape, boxed ones too, and listed in the places. */
  public static StateFingerprint skeletonOf(Machine machine) {
    StateFingerprint fingerprint = new StateFingerprint(machine);
    fingerprint.withoutNumbers = true;
    // A state that has made no reading would take another's for an input.
    fingerprint.hasher.add(machine.readings.count());
    machine.threads.forEach(fingerprint::thread);
    return fingerprint.withHeap();
  }

  /** The objects that were met, apart from those of the base heap. Equal states list them alike. */
  public List<Obj> objects() {
    return found;
  }

  /** An object's place in that list; null if it is not there. */
  public @Nullable Integer numberOf(Obj object) {
    return numbers.get(object);
  }

  public List<Place> places() {
    return places;
  }

  /** The state as the top frame sees it, whatever called that. */
  public static StateFingerprint ofCall(Machine machine) {
    StateFingerprint fingerprint = new StateFingerprint(machine);
    Frame top = machine.top();
    fingerprint.hasher.add((machine.thread.permit ? 1 : 0) | (machine.thread.interrupted ? 2 : 0));
    fingerprint.frame(top, top.code.liveness().before(top.pc));
    return fingerprint.withHeap();
  }

  /** Replaces each live term, given as this path simplifies it. */
  public static void replaceTerms(Machine machine, UnaryOperator<Term> replacement) {
    ownFrames(machine);
    for (Place place : of(machine).places) {
      write(machine, place, replacement.apply(place.term));
    }
  }

  /** Makes all frames writable. Places that were found before may lie in the old ones. */
  public static void ownFrames(Machine machine) {
    for (VmThread thread : machine.threads) {
      Frame above = null;
      for (Frame frame = thread.top; frame != null; frame = frame.caller) {
        Frame own = frame.owner == machine.heap.owner() ? frame : frame.copy(machine);
        if (above == null) {
          thread.top = own;
        } else {
          above.caller = own;
        }
        above = own;
      }
    }
  }

  public static void write(Machine machine, Place place, Object term) {
    if (place.frame != null) {
      place.frame.set(place.slot, term);
    } else if (place.slot < 0) {
      machine.heap.write(Objects.requireNonNull(place.object)).extra =
          new Extra.SymbolicLength((Term) term);
    } else {
      machine.heap.write(Objects.requireNonNull(place.object)).set(place.slot, term);
    }
  }

  /** Everything but the symbolic values. */
  public Digest shape() {
    return hasher.digest();
  }

  /** The symbolic values, simplified. */
  public List<Term> terms() {
    return terms;
  }

  /** The number of slots that were looked at. */
  public int cost() {
    return cost;
  }

  private void thread(VmThread thread) {
    threads.add(thread);
    if (!anonymous) {
      hasher.add(thread.name).add(thread.children);
    }
    hasher.add(thread.waits.ordinal()).add(thread.timer);
    hasher.add(thread.notifications).add(thread.held.size());
    hasher.add(thread.flags(), thread.lead);
    reference(thread.object);
    reference(thread.waitsOn);
    for (Obj monitor : thread.held) {
      reference(monitor);
    }
    thread.forEachFrame(this::frame);
    hasher.add(-1);
  }

  private void frame(Frame frame, BitSet live) {
    hasher.add(frame.method.id).add(frame.pc).add(frame.resumes ? 1 : 0, frame.mode.ordinal());
    modCounts.note(frame);
    reference(frame.fills);
    reference(frame.monitor);
    for (int register = live.nextSetBit(0);
        register >= 0;
        register = live.nextSetBit(register + 1)) {
      value(frame.refs[register], frame.bits[register], frame, null, register);
    }
  }

  private StateFingerprint withHeap() {
    hasher.add(machine.clock).add(machine.heap.identitiesGiven());
    for (Obj changed : machine.heap.changedInBase()) {
      hasher.add(changed.serial);
      contents(changed);
    }
    followReferences();
    modCounts.addTo(hasher);
    return this;
  }

  private void followReferences() {
    while (followed < found.size()) {
      contents(found.get(followed++));
    }
  }

  private void contents(Obj object) {
    Obj contents = machine.heap.peek(object);
    boolean nameless = anonymous && ThreadOrder.isThread(object);
    int size = contents.size();
    hasher
        .add((long) object.type.id << Integer.SIZE | size)
        .add(contents.unordered ? 1 : 0, nameless ? 0 : contents.identity);
    Object extra =
        contents.extra instanceof Extra.SymbolicLength length ? length.term() : contents.extra;
    value(
        extra instanceof Extra.Attachment attached ? attached.object() : extra,
        0,
        null,
        object,
        -1);
    int count =
        modCounts.note(contents, object.serial != 0 && object == object.type.members().statics());
    for (int slot = 0; slot < size; slot++) {
      if (slot == count || (nameless && ThreadOrder.isName(slot))) {
        continue;
      }
      Object ref = slot < contents.refs.length ? contents.refs[slot] : null;
      value(ref, slot < contents.bits.length ? contents.bits[slot] : 0, null, object, slot);
    }
  }

  private void value(
      @Nullable Object ref, long bits, @Nullable Frame frame, @Nullable Obj object, int slot) {
    cost++;
    if (withoutNumbers && (ref == null || ref instanceof Term)) {
      hasher.add(1, slot < 0 && ref == null ? 1 : 0);
      places.add(new Place(frame, object, slot, ref == null ? Term.of(bits) : (Term) ref, null));
    } else if (withoutNumbers
        && slot >= 0
        && ref instanceof Obj box
        && BOXES.contains(box.type.host)) {
      hasher.add(5, box.type.id);
      places.add(
          new Place(
              frame,
              object,
              slot,
              Slots.term(machine.heap.peek(box).get(box.type.field("value").slot())),
              box));
    } else if (ref == null) {
      hasher.add(bits);
    } else if (ref instanceof Obj other) {
      reference(other);
    } else if (ref instanceof Term symbolic) {
      Term term = machine.term(symbolic);
      places.add(new Place(frame, object, slot, term, null));
      if (term.isConstant()) {
        hasher.add(term.constant().longValue());
      } else {
        hasher.add(1, 0);
        terms.add(term);
      }
    } else {
      ((Fingerprintable) ref).addTo(hasher.add(2, VmClass.of(ref.getClass()).id));
    }
  }

  private void reference(@Nullable Obj object) {
    if (object == null || object.serial != 0) {
      hasher.add(3, object == null ? 0 : object.serial);
      return;
    }
    Integer number = numbers.putIfAbsent(object, found.size());
    hasher.add(4, number == null ? found.size() : number);
    if (number == null) {
      found.add(object);
    }
  }
}
