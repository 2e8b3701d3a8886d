package io.github.junitreliability.explore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.ArgumentMatchers.intThat;
import static org.mockito.BDDMockito.given;
import static org.mockito.BDDMockito.then;
import static org.mockito.Mockito.atLeast;
import static org.mockito.Mockito.atMost;
import static org.mockito.Mockito.clearInvocations;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.inOrder;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.reset;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoMoreInteractions;
import static org.mockito.Mockito.when;

import io.github.junitreliability.Domain;
import io.github.junitreliability.path.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mockito.ArgumentCaptor;
import org.mockito.InOrder;

/**
 * Generated scripts of stubbing, calling and verifying end alike in the interpreter and for real.
 */
class MockScriptsTest {
  interface Source<T> {
    T next(T after);

    List<String> names(String... prefixes);
  }

  static class Base {
    public int inherited(int x) {
      return x + 100;
    }
  }

  public static class Counter extends Base implements Source<Integer> {
    int count = 5;

    @Override
    public Integer next(Integer after) {
      return add(after) + 1;
    }

    @Override
    public List<String> names(String... prefixes) {
      return List.of(prefixes);
    }

    final int add(int x) {
      count += x;
      return count;
    }

    @Override
    public int hashCode() {
      return count;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Counter;
    }
  }

  static class Scripts {
    /** The outcome is one of five, by a checksum of all that the script saw. */
    void script(@Domain(min = 0, max = 149) int seed) {
      Random random = new Random(new int[seed].clone().length * 7919L);
      List<Object> seen = new ArrayList<>();
      @SuppressWarnings("unchecked")
      Source<Integer> plain = mock(Source.class);
      Counter counter = random.nextBoolean() ? mock(Counter.class) : spy(new Counter());
      InOrder order = inOrder(plain, counter);
      for (int step = 0; step < 14; step++) {
        try {
          seen.add(step(random, random.nextBoolean() ? plain : counter, counter, order));
        } catch (RuntimeException | AssertionError thrown) {
          seen.add(thrown.getClass().getName());
        }
      }
      switch (Math.floorMod(seen.toString().hashCode(), 5)) {
        case 0 -> throw new ArithmeticException();
        case 1 -> throw new IllegalStateException();
        case 2 -> throw new SecurityException();
        case 3 -> throw new ArrayStoreException();
        default -> seen.clear();
      }
    }

    private static Object step(
        Random random, Source<Integer> source, Counter counter, InOrder order) {
      int x = random.nextInt(3);
      ArgumentCaptor<Integer> captor = ArgumentCaptor.forClass(Integer.class);
      switch (random.nextInt(22)) {
        case 0 ->
            when(source.next(x)).thenReturn(10, 20).thenThrow(new UnsupportedOperationException());
        case 1 -> doReturn(x).when(source).next(any());
        case 2 ->
            doAnswer(call -> call.<Integer>getArgument(0) * 2)
                .when(counter)
                .add(intThat(y -> y >= x));
        case 3 -> doThrow(IllegalArgumentException.class).when(counter).inherited(eq(x));
        case 4 -> given(source.names("a", "b")).willReturn(List.of("stub"));
        case 5 -> when(counter.inherited(anyInt())).thenCallRealMethod();
        case 6 -> verify(source, times(x)).next(any());
        case 7 -> verify(counter, atMost(1)).add(x);
        case 8 -> order.verify(source, atLeast(1)).next(x);
        case 9 -> verifyNoMoreInteractions(source);
        case 10 -> clearInvocations(counter);
        case 11 -> reset(counter);
        case 12 -> {
          then(source).should(atLeast(0)).next(captor.capture());
          return captor.getAllValues();
        }
        case 13 -> {
          return source.names("a", x == 0 ? "c" : "b");
        }
        case 14, 15 -> {
          return counter.inherited(x);
        }
        case 16, 17 -> {
          return counter.add(x);
        }
        case 18 -> {
          return counter.equals(new Counter()) + " " + counter.count;
        }
        default -> {
          return String.valueOf(source.next(x));
        }
      }
      return "done";
    }
  }

  @Test
  void agreeWithTheRealMockito() throws ReflectiveOperationException {
    Explored explored = Differential.check(Explored.method(Scripts.class, "script"));

    assertThat(explored.outcomes(Outcome.Failure.class)).hasSize(4);
  }
}
