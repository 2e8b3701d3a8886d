package io.github.junitreliability.vm.fingerprint;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.explore.Compiled;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NoInputs;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.exec.Interpreter;
import io.github.junitreliability.vm.heap.Extra;
import io.github.junitreliability.vm.heap.Fingerprintable;
import io.github.junitreliability.vm.heap.MaybeCached;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.model.ModelTable;
import io.github.junitreliability.vm.value.Handle;
import io.github.junitreliability.vm.value.Unknown;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Which states have the same fingerprint. */
class StateFingerprintTest {
  private static final Term X = Var.uniform("x", 0, 9).term();
  private static final Term Y = Var.uniform("y", 0, 9).term();

  record Metres(int value) {}

  /** Its first parameter is live on entry, and its second is dead. */
  static Object pick(Object live, Object dead) {
    return live;
  }

  @Test
  void deadRegistersAndUnreachableObjectsDoNotCount() {
    Machine one = machine();
    Machine other = machine();
    other.push(first(), array(other, 1L), array(other, 2L));
    array(one, 3L);
    one.push(first(), array(one, 1L), null);
    assertThat(StateFingerprint.of(one).shape()).isEqualTo(StateFingerprint.of(other).shape());
  }

  @Test
  void contentsCount() {
    assertThat(shape(m -> array(m, 1L))).isNotEqualTo(shape(m -> array(m, 2L)));
  }

  @Test
  void oneObjectTwiceIsNotTwoEqualObjects() {
    Digest shared =
        shape(
            m -> {
              Obj element = array(m);
              return array(m, element, element);
            });
    assertThat(shared).isNotEqualTo(shape(m -> array(m, array(m), array(m))));
  }

  @Test
  void termsAreListedApartFromTheShape() {
    StateFingerprint state = fingerprint(m -> array(m, X, 1L, Y));
    assertThat(state.terms()).containsExactly(X, Y);
    assertThat(state.shape())
        .isEqualTo(shape(m -> array(m, Y, 1L, Y)))
        .isNotEqualTo(shape(m -> array(m, X, Y, 1L)));
  }

  @Test
  void replacingTermsReachesLengthsAndAttachmentsAndSparesAFork() {
    Machine machine = machine();
    Obj sized = extra(machine, new Extra.SymbolicLength(X));
    machine.push(first(), extra(machine, new Extra.Attachment(array(machine, sized, X))), null);
    Machine twin = machine.fork(new NoInputs());
    StateFingerprint.replaceTerms(machine, term -> Y);
    assertThat(StateFingerprint.of(machine).terms()).containsExactly(Y, Y);
    assertThat(StateFingerprint.of(twin).terms()).containsExactly(X, X);
  }

  @Test
  void classesOfOneNameFromTwoLoadersDiffer() throws Exception {
    VmClass one = VmClass.of(Compiled.of("int field;"));
    VmClass other = VmClass.of(Compiled.of("int field;"));
    assertThat(shapeWith(one)).isEqualTo(shapeWith(one)).isNotEqualTo(shapeWith(other));
    assertThat(shapeWith(one.field("field"))).isNotEqualTo(shapeWith(other.field("field")));
    assertThat(shapeOfReal(one.host.getDeclaredField("field")))
        .isNotEqualTo(shapeOfReal(other.host.getDeclaredField("field")));
    assertThat(shapeOfReal(one.host.getConstructor()))
        .isNotEqualTo(shapeOfReal(other.host.getConstructor()));
  }

  @Test
  void kindsThatAddTheSameDiffer() {
    Fingerprintable silent = hasher -> {};
    assertThat(shapeWith(silent)).isNotEqualTo(shapeWith(MaybeCached.BOX));
  }

  @Test
  void unknownValuesDifferByTheirReason() {
    assertThat(shapeWith(new Unknown(Undecided.NOT_MODELLED, "reads")))
        .isEqualTo(shapeWith(new Unknown(Undecided.NOT_MODELLED, "reads")))
        .isNotEqualTo(shapeWith(new Unknown(Undecided.NOT_A_FUNCTION, "reads")));
  }

  @Test
  void copiesOfAReflectiveObjectAreTheSame() throws NoSuchMethodException {
    assertThat(shapeOfReal(Metres.class.getRecordComponents()[0]))
        .isEqualTo(shapeOfReal(Metres.class.getRecordComponents()[0]));
    assertThat(shapeOfReal(Metres.class.getMethod("value")))
        .isEqualTo(shapeOfReal(Metres.class.getMethod("value")));
    assertThat(shapeOfReal(Path.of("a")))
        .isEqualTo(shapeOfReal(Path.of("a")))
        .isNotEqualTo(shapeOfReal(Path.of("A")));
  }

  @Test
  void otherRealObjectsDifferThoughTheyAreEqual() {
    Object real = new ArrayList<String>();
    assertThat(shapeOfReal(real))
        .isEqualTo(shapeOfReal(real))
        .isNotEqualTo(shapeOfReal(new ArrayList<String>()));
  }

  @Test
  void aRealObjectIsNotKeptAlive() {
    WeakReference<Object> real = fingerprintedObject();
    for (int tries = 0; tries < 10 && !real.refersTo(null); tries++) {
      System.gc();
    }
    assertThat(real.get()).isNull();
  }

  private static WeakReference<Object> fingerprintedObject() {
    Object real = new Object();
    shapeOfReal(real);
    return new WeakReference<>(real);
  }

  private static Digest shapeOfReal(Object real) {
    return shapeWith(new Handle(real, false));
  }

  private static Digest shapeWith(Extra extra) {
    return shape(m -> extra(m, extra));
  }

  private static Digest shape(Function<Machine, Obj> live) {
    return fingerprint(live).shape();
  }

  private static StateFingerprint fingerprint(Function<Machine, Obj> live) {
    Machine machine = machine();
    machine.push(first(), live.apply(machine), null);
    return StateFingerprint.of(machine);
  }

  private static Obj extra(Machine machine, Extra extra) {
    Obj object = array(machine);
    object.extra = extra;
    return object;
  }

  /** The slots of a primitive array can hold every kind of value. */
  private static Obj array(Machine machine, Object... values) {
    Obj array = machine.heap.allocateArray(VmClass.of(long[].class), values.length);
    for (int i = 0; i < values.length; i++) {
      array.set(i, values[i]);
    }
    return array;
  }

  private static VmMethod first() {
    return Guest.method(StateFingerprintTest.class, "pick");
  }

  private static Machine machine() {
    return Interpreter.boot(ModelTable.INSTANCE, new NoInputs());
  }
}
