package io.github.junitreliability.vm.everyday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Classes, enums, lambdas, exceptions and reflection, as application code uses them. */
class ObjectsAndExceptionsTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  static final class Account {
    final String name;
    BigDecimal balance;

    Account(String name, int balance) {
      this.name = name;
      this.balance = BigDecimal.valueOf(balance);
    }

    void withdraw(BigDecimal amount) {
      if (amount.compareTo(balance) > 0) {
        throw new IllegalArgumentException(
            String.format("%s lacks %s", name, amount.subtract(balance)));
      }
      balance = balance.subtract(amount);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Account account && name.equals(account.name);
    }

    @Override
    public int hashCode() {
      return Objects.hash(name);
    }

    @Override
    public String toString() {
      return "Account[" + name + ", " + balance + "]";
    }
  }

  static final class Parcel implements Cloneable {
    final int[] weights = {0};

    @Override
    protected Parcel clone() throws CloneNotSupportedException {
      return (Parcel) super.clone();
    }
  }

  enum Carrier {
    POST {
      @Override
      int price(int weight) {
        return 2 + weight;
      }
    },
    COURIER {
      @Override
      int price(int weight) {
        return 3 * weight;
      }
    };

    abstract int price(int weight);
  }

  sealed interface Figure permits Circle, Square {}

  record Circle(double radius) implements Figure {}

  record Square(int side) implements Figure {}

  static final class Refusal extends RuntimeException {
    Refusal(String message, Throwable cause) {
      super(message, cause);
    }
  }

  static final class Person {
    final String name;
    final int age;
    final List<String> tags;

    Person(String name, int age, List<String> tags) {
      this.name = name;
      this.age = age;
      this.tags = tags;
    }

    @Override
    public String toString() {
      return name + " (" + age + ")";
    }
  }

  @Retention(RetentionPolicy.RUNTIME)
  @interface Required {}

  record Booking(@Required String name, int guests) {}

  static class Fixtures {
    void transferKeepsTheTotal(@Domain(min = -2, max = 12) int amount) {
      Account from = new Account("a", 10);
      Account to = new Account("b", 0);
      from.withdraw(BigDecimal.valueOf(amount));
      to.balance = to.balance.add(BigDecimal.valueOf(amount));
      assertThat(List.of(from, to)).extracting(account -> account.balance.signum()).containsOnly(1);
    }

    void overdraftNamesTheAccount(@Domain(min = 9, max = 12) int amount) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> new Account("a", 10).withdraw(BigDecimal.valueOf(amount)))
          .withMessageMatching("a lacks [12]");
    }

    void accountsAreEqualByName(@Domain(maxLength = 1, chars = "ab") String name) {
      assertThat(new Account(name, 1))
          .isEqualTo(new Account("a", 2))
          .hasSameHashCodeAs(new Account("a", 3));
    }

    void deliveryIsRetried(@Domain(min = 0, max = 4) int failures) {
      int[] tries = {0};
      Callable<String> send =
          () -> {
            if (tries[0]++ < failures) {
              throw new IOException("try " + tries[0]);
            }
            return "sent";
          };
      assertDoesNotThrow(
          () -> {
            for (int left = 2; ; left--) {
              try {
                return send.call();
              } catch (IOException e) {
                if (left == 0) {
                  throw new UncheckedIOException(e);
                }
              }
            }
          });
    }

    void rulesAreComposed(@Domain(min = 0, max = 12) int x) {
      List<IntPredicate> rules = List.of(n -> n % 2 == 0, n -> n > 3);
      assertThat(rules.stream().reduce(n -> true, IntPredicate::and).negate()).rejects(x);
    }

    void prototypeIsCloned(@Domain(min = 0, max = 3) int x) throws CloneNotSupportedException {
      Parcel parcel = new Parcel();
      Parcel copy = parcel.clone();
      copy.weights[0] = x;
      assertThat(copy).isNotSameAs(parcel).extracting("weights").isEqualTo(new int[] {2});
    }

    void carriersHaveTheirOwnRates(Carrier carrier, @Domain(min = 1, max = 4) int weight) {
      assertThat(Carrier.class.getEnumConstants()[carrier.ordinal()].price(weight))
          .as(carrier::toString)
          .isIn(4, 5, 6);
    }

    void shapesHaveAreas(boolean round, @Domain(min = 0, max = 4) int size) {
      Figure figure = round ? new Circle(size) : new Square(size);
      double area =
          figure instanceof Circle circle
              ? Math.PI * circle.radius() * circle.radius()
              : Math.pow(((Square) figure).side(), 2);
      assertThat(area)
          .satisfiesAnyOf(a -> assertThat(a).isZero(), a -> assertThat(a).isGreaterThan(10));
    }

    void closingFailureIsSuppressed(@Domain(min = 0, max = 3) int step) {
      Throwable thrown =
          catchThrowable(
              () -> {
                try (AutoCloseable resource = () -> Objects.checkIndex(step, 2)) {
                  throw new Refusal("step " + step, null);
                }
              });
      assertThat(thrown).isExactlyInstanceOf(Refusal.class).hasNoSuppressedExceptions();
    }

    void rootCauseIsKept(@Domain(min = 0, max = 3) int code) {
      assertThatExceptionOfType(Refusal.class)
          .isThrownBy(
              () -> {
                throw new Refusal("outer", new IOException("code " + code));
              })
          .havingRootCause()
          .withMessageEndingWith("2");
    }

    void circuitOpensAfterFailures(@Domain(length = 4) boolean[] failures) {
      AtomicReference<String> state = new AtomicReference<>("closed");
      AtomicInteger streak = new AtomicInteger();
      for (boolean failed : failures) {
        if (streak.updateAndGet(n -> failed ? n + 1 : 0) == 2) {
          state.compareAndSet("closed", "open");
        }
      }
      assertThat(state).hasValue("closed");
    }

    void dtoIsCopied(@Domain(min = 0, max = 3) int age) {
      assertThat(List.of(new Person("a", age, List.of("x"))))
          .usingRecursiveFieldByFieldElementComparatorIgnoringFields("name")
          .containsExactly(new Person("b", 2, List.of("x")));
    }

    void changesAreBroadcast(@Domain(min = 0, max = 2) int value) {
      var support = new java.beans.PropertyChangeSupport(this);
      List<Object> seen = new ArrayList<>();
      support.addPropertyChangeListener(event -> seen.add(event.getNewValue()));
      support.firePropertyChange("value", 1, value);
      assertThat(seen).hasOnlyElementsOfType(Integer.class).hasSize(1);
    }

    void requiredFieldsAreValidated(boolean named, @Domain(min = 0, max = 2) int guests)
        throws Exception {
      Booking booking = new Booking(named ? "a" : null, guests);
      for (Field field : Booking.class.getDeclaredFields()) {
        if (field.isAnnotationPresent(Required.class)) {
          assertNotNull(field.get(booking), field.getName());
        }
      }
      assertThat(booking).returns(1, Booking::guests).hasNoNullFieldsOrProperties();
    }

    void commandIsDispatched(@Domain(maxLength = 3, chars = "adel") String command) {
      int code =
          switch (command) {
            case "add" -> 1;
            case "del" -> 2;
            default -> throw new IllegalArgumentException("unknown " + command);
          };
      assertEquals(1, code);
    }

    void missingCustomerIsReported(@Domain(min = 0, max = 4) int id) {
      Map<Integer, String> names = Map.of(1, "Ann", 2, " ");
      assertThatThrownBy(
              () ->
                  Optional.ofNullable(names.get(id))
                      .filter(name -> !name.isBlank())
                      .orElseThrow(() -> new NoSuchElementException("customer " + id)))
          .isInstanceOf(NoSuchElementException.class)
          .hasMessage("customer 3");
    }

    void auditProxySeesCalls(@Domain(min = 0, max = 3) int x) {
      List<String> calls = new ArrayList<>();
      IntUnaryOperator service =
          (IntUnaryOperator)
              Proxy.newProxyInstance(
                  getClass().getClassLoader(),
                  new Class<?>[] {IntUnaryOperator.class},
                  (proxy, method, arguments) -> {
                    calls.add(method.getName());
                    return 6 / (Integer) arguments[0];
                  });
      assertEquals(3, service.applyAsInt(x));
      assertEquals(List.of("applyAsInt"), calls);
    }
  }
}
