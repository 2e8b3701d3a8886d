package io.github.junitreliability.vm.model.reflect;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Structures;
import io.github.junitreliability.explore.Differential;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.math.RoundingMode;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Classes, members, annotations and services. */
class ReflectionTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  record Point(int x, int y) {}

  @Retention(RetentionPolicy.RUNTIME)
  @interface Limit {
    int value();

    RoundingMode rounding() default RoundingMode.UP;
  }

  static class Link {
    Link next;
  }

  static class Account {
    static final AtomicIntegerFieldUpdater<Account> BALANCE =
        AtomicIntegerFieldUpdater.newUpdater(Account.class, "balance");

    @Limit(6)
    private volatile int balance;

    private final String owner = "me";
    private Map<String, Long> notes;

    Account(int balance) {
      this.balance = balance;
    }

    long withdraw(long amount) {
      if (amount > balance) {
        throw new IllegalStateException();
      }
      return balance - amount;
    }
  }

  static class Fixtures {

    void getsANewBoxFromAnArray(@Domain(min = 125, max = 130) int x) {
      assertEquals(x, Array.get(new int[] {x}, 0));
      assertTrue(Array.get(new boolean[] {true}, 0) != Boolean.TRUE);
      assertTrue(Array.get(new int[] {x}, 0) == Integer.valueOf(x));
    }

    void readsAndWritesFields(@Domain(min = -3, max = 9) int x) throws Exception {
      Account account = new Account(x);
      Field field = Account.class.getDeclaredField("balance");
      field.setAccessible(true);
      field.set(account, (Integer) field.get(account) + 1);
      field.setInt(account, (int) field.getLong(account) * 2);
      assertTrue(account.balance < 9);
    }

    void refusesWhatTheJvmRefuses(@Domain(min = 0, max = 9) int choice) throws Exception {
      Field field = Account.class.getDeclaredField("balance");
      Account account = new Account(1);
      switch (choice) {
        case 0 -> field.get("other");
        case 1 -> field.get(null);
        case 2 -> field.set(account, 1L);
        case 3 -> field.getShort(account);
        case 4 -> Account.class.getField("balance");
        case 5 -> String.class.getDeclaredField("value").setAccessible(true);
        case 6 -> String.class.getDeclaredField("value").get("");
        case 7 -> Account.class.getDeclaredField("owner").set(account, "x");
        case 8 -> Class.forName("no.Such");
        default -> field.set(account, (short) 1);
      }
    }

    void invokesMethods(@Domain(min = -3, max = 9) int x) throws Throwable {
      Account account = Account.class.getDeclaredConstructor(int.class).newInstance(4);
      try {
        assertEquals(
            1L, Account.class.getDeclaredMethod("withdraw", long.class).invoke(account, x));
      } catch (InvocationTargetException e) {
        throw e.getCause();
      }
    }

    void checksArguments(@Domain(min = 0, max = 2) int count) throws Exception {
      Object[] arguments = new Object[count];
      Account.class.getDeclaredMethod("withdraw", long.class).invoke(new Account(1), arguments);
    }

    void readsRecords(@Domain(min = 0, max = 3) int x, @Domain(min = 0, max = 3) int y)
        throws Exception {
      int sum = 0;
      for (RecordComponent each : Point.class.getRecordComponents()) {
        sum += (Integer) each.getAccessor().invoke(new Point(x, y)) * each.getName().length();
      }
      assertEquals(3, sum);
    }

    void readsAnnotations(@Domain(min = 0, max = 9) int x) throws Exception {
      Limit limit = Account.class.getDeclaredField("balance").getAnnotation(Limit.class);
      assertEquals(Limit.class, limit.annotationType());
      assertSame(RoundingMode.UP, limit.rounding());
      assertTrue(x <= limit.value());
    }

    void readsGenericTypes(boolean first) throws Exception {
      ParameterizedType type =
          (ParameterizedType) Account.class.getDeclaredField("notes").getGenericType();
      assertEquals(String.class, type.getActualTypeArguments()[first ? 0 : 1]);
    }

    void usesArrays(@Domain(min = 0, max = 2) int index, @Domain(min = 0, max = 3) int x) {
      Object grid = Array.newInstance(int.class, 3, 3);
      Array.set(Array.get(grid, 1), index, x);
      assertEquals(2, ((int[][]) grid)[1][1]);
    }

    void updatesFields(@Domain(min = 0, max = 5) int x) {
      Account account = new Account(x);
      assertTrue(
          Account.BALANCE.compareAndSet(account, 2, 7)
              || Account.BALANCE.incrementAndGet(account) > 4);
    }

    void walksStructures(boolean cyclic) {
      Link head = new Link();
      head.next = new Link();
      head.next.next = cyclic ? head : null;
      assertTrue(Structures.acyclic(head));
      assertEquals(2, Structures.size(head));
    }

    void loadsServices(boolean expected) {
      assertEquals(expected, ServiceLoader.load(org.hamcrest.Matcher.class).iterator().hasNext());
    }
  }
}
