package io.github.junitreliability.vm.model.lang;

import io.github.junitreliability.mechanism.Mechanism;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.MaybeCached;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Slots;
import io.github.junitreliability.vm.model.text.DeferredCalls;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code LocalDate} where it depends on inputs. Its year, month and day are tables over its epoch
 * day, and dates are compared and counted by that day, so the calendar's arithmetic never forks.
 */
public final class DateIntrinsics {
  private static final VmClass TYPE = VmClass.of(LocalDate.class);
  private static final List<String> FIELDS = List.of("year", "month", "day");
  private static final List<String> TIME_FIELDS = List.of("hour", "minute", "second", "nano");
  private static final int LONGEST_TABLE = 1 << 17;
  private static final int REMEMBERED = 64;

  /** The epoch days of the dates that were last made, by their fields, and the reverse. */
  private static final Map<List<Term>, Term> DAYS = recent();

  private static final Map<Term, List<Term>> DATES = recent();

  private DateIntrinsics() {}

  private static <K, V> Map<K, V> recent() {
    return Collections.synchronizedMap(
        new LinkedHashMap<>(REMEMBERED, 0.75f, true) {
          @Override
          protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
            return size() > REMEMBERED;
          }
        });
  }

  public static @Nullable Intrinsic find(VmMethod method) {
    return switch (method.name) {
      case "ofEpochDay" -> DateIntrinsics::ofEpochDay;
      case "toEpochDay" -> call -> giveIfSymbolic(call, epochDay(call, 0));
      case "plusDays" -> DateIntrinsics::plusDays;
      case "isBefore" -> compare(Term::lt);
      case "isAfter" -> compare(Term::gt);
      case "isEqual", "equals" -> compare(Term::eq);
      case "compareTo0" -> DateIntrinsics::compareFields;
      case "toString" -> DeferredCalls::whenSymbolic;
      default -> null;
    };
  }

  private static void giveIfSymbolic(NativeCall call, @Nullable Term value) {
    if (value == null || value.isConstant()) {
      call.proceed();
    } else {
      call.result(value);
    }
  }

  private static boolean isTabulable(Term day) {
    return !day.isConstant()
        && day.within(LocalDate.MIN.toEpochDay(), LocalDate.MAX.toEpochDay())
        && day.max().subtract(day.min()).longValue() < LONGEST_TABLE;
  }

  private static void ofEpochDay(NativeCall call) {
    if (!call.isSymbolic(0) || !isTabulable(call.term(0))) {
      call.proceed();
      return;
    }
    Term day = call.term(0);
    List<Term> fields = DATES.computeIfAbsent(day, DateIntrinsics::fieldsOf);
    DAYS.put(fields, day);
    call.machine.initialise(TYPE);
    Obj date = call.heap.allocate(TYPE);
    for (int i = 0; i < fields.size(); i++) {
      date.set(TYPE.field(FIELDS.get(i)).slot(), fields.get(i));
    }
    call.result(date);
  }

  private static List<Term> fieldsOf(Term day) {
    long first = day.min().longValue();
    long[][] tables = new long[FIELDS.size()][(int) (day.max().longValue() - first + 1)];
    for (int i = 0; i < tables[0].length; i++) {
      LocalDate date = LocalDate.ofEpochDay(first + i);
      tables[0][i] = date.getYear();
      tables[1][i] = date.getMonthValue();
      tables[2][i] = date.getDayOfMonth();
    }
    return Stream.of(tables).map(table -> Lookup.of(day.plus(-first), table)).toList();
  }

  private static List<Term> fields(NativeCall call, int argument) {
    return FIELDS.stream()
        .map(name -> call.machine.load(call.object(argument), TYPE.field(name).slot()))
        .map(value -> value instanceof Term term ? term : Slots.term(value))
        .toList();
  }

  /** The epoch day of a date that is concrete or was made from one; else null. */
  private static @Nullable Term knownDay(List<Term> fields) {
    return fields.stream().allMatch(Term::isConstant)
        ? Term.of(
            LocalDate.of(
                    fields.get(0).constant().intValue(),
                    fields.get(1).constant().intValue(),
                    fields.get(2).constant().intValue())
                .toEpochDay())
        : DAYS.get(fields);
  }

  /** Null if the date's years are too many for a table. */
  private static @Nullable Term epochDay(NativeCall call, int argument) {
    List<Term> fields = fields(call, argument);
    Term known = knownDay(fields);
    Term month =
        call.machine.term(fields.get(0).times(BigInteger.valueOf(12)).plus(fields.get(1)).plus(-1));
    if (known != null || !month.within(-LONGEST_TABLE, LONGEST_TABLE)) {
      return known;
    }
    long first = month.min().longValue();
    long[] starts =
        LongStream.rangeClosed(first, month.max().longValue())
            .map(each -> LocalDate.of(0, 1, 1).plusMonths(each).toEpochDay())
            .toArray();
    return Lookup.of(month.plus(-first), starts).plus(fields.get(2)).plus(-1);
  }

  private static void plusDays(NativeCall call) {
    Term day = epochDay(call, 0);
    Term later = day == null ? Term.ZERO : call.machine.term(day.plus(call.term(1)));
    if (isTabulable(later)) {
      call.delegateWith(TYPE.method("ofEpochDay(J)Ljava/time/LocalDate;"), later);
    } else {
      call.proceed();
    }
  }

  private static Intrinsic compare(BiFunction<Term, Term, Cond> relation) {
    return call -> {
      boolean dates = call.argument(1) instanceof Obj other && other.type == TYPE;
      Term left = dates ? knownDay(fields(call, 0)) : null;
      Term right = dates ? knownDay(fields(call, 1)) : null;
      giveIfSymbolic(
          call,
          !dates
              ? null
              : Term.of(
                  left != null && right != null
                      ? relation.apply(left, right)
                      : relation.apply(key(fields(call, 0)), key(fields(call, 1)))));
    };
  }

  /** A number that ascends with the date. */
  private static Term key(List<Term> fields) {
    return fields
        .get(0)
        .times(BigInteger.valueOf(512))
        .plus(fields.get(1).times(BigInteger.valueOf(32)))
        .plus(fields.get(2));
  }

  /**
   * The difference of the first fields that differ, arranged so that its sign is that of the days'.
   */
  private static void compareFields(NativeCall call) {
    List<Term> left = fields(call, 0);
    List<Term> right = fields(call, 1);
    Term a = knownDay(left);
    Term b = knownDay(right);
    if (a == null || b == null || a.minus(b).isConstant()) {
      call.proceed();
      return;
    }
    Term size = Term.ZERO;
    for (int i = left.size() - 1; i >= 0; i--) {
      size = Choice.of(left.get(i).eq(right.get(i)), size, left.get(i).minus(right.get(i)));
    }
    Term minusOne = Term.of(-1);
    Term unequal =
        Choice.of(
            a.lt(b),
            Choice.of(size.le(minusOne), size, minusOne),
            Choice.of(size.ge(Term.ONE), size, Term.ONE));
    call.result(Choice.of(a.eq(b), Term.ZERO, unequal));
  }

  /** The JDK takes a whole hour from a table, which would cost a path for each. */
  public static void createTime(NativeCall call) {
    if (!call.isSymbolic(0) || !call.machine.context.uses(Mechanism.JOINT_SEARCH)) {
      call.proceed();
      return;
    }
    call.machine.initialise(call.method.owner);
    Obj time = call.heap.allocate(call.method.owner);
    for (int i = 0; i < TIME_FIELDS.size(); i++) {
      time.set(
          time.type.field(TIME_FIELDS.get(i)).slot(),
          call.term(i).wrap(i < 3 ? Byte.SIZE : Integer.SIZE));
    }
    time.extra = MaybeCached.ANY_EQUAL;
    call.result(time);
  }
}
