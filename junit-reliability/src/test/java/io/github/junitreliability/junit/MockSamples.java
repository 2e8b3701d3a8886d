package io.github.junitreliability.junit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.BDDMockito.given;
import static org.mockito.BDDMockito.then;
import static org.mockito.Mockito.RETURNS_DEEP_STUBS;
import static org.mockito.Mockito.inOrder;
import static org.mockito.Mockito.lenient;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.mockStatic;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoMoreInteractions;
import static org.mockito.Mockito.when;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.extension.ExtendWith;
import org.mockito.ArgumentCaptor;
import org.mockito.Captor;
import org.mockito.InOrder;
import org.mockito.InjectMocks;
import org.mockito.Mock;
import org.mockito.MockedStatic;
import org.mockito.Spy;
import org.mockito.junit.jupiter.MockitoExtension;
import org.mockito.junit.jupiter.MockitoSettings;
import org.mockito.quality.Strictness;

/** Tests that use Mockito, on domains too wide to enumerate. */
@ExtendWith(MockitoExtension.class)
class MockSamples {
  interface Store<T> {
    T save(T value);

    Optional<T> find(long id);
  }

  interface Amounts extends Store<Long> {
    @Override
    Long save(Long value);

    default int percent() {
      return 7;
    }
  }

  static final class Gateway {
    boolean charge(long cents) {
      throw new IllegalStateException("no network");
    }
  }

  static class Checkout {
    private final Amounts amounts;
    private final Gateway gateway;

    Checkout(Amounts amounts, Gateway gateway) {
      this.amounts = amounts;
      this.gateway = gateway;
    }

    boolean pay(long cents) {
      Store<Long> store = amounts;
      store.save(cents);
      return gateway.charge(cents) || gateway.charge(cents);
    }
  }

  @Mock Amounts amounts;
  @Mock Gateway gateway;
  @Spy List<Long> seen = new ArrayList<>();
  @Captor ArgumentCaptor<Long> saved;
  @InjectMocks Checkout checkout;

  @ReliabilityTest(minConfidence = 1)
  @Expect("18046081/20000000 1953919/20000000 0/1")
  void constantStub(@Domain(min = 1, max = 20_000_000) int cents) {
    when(amounts.percent()).thenReturn(119);
    assertTrue(cents * amounts.percent() / 100 >= cents);
  }

  @ReliabilityTest(minConfidence = 1)
  @Expect("999999/1000000 1/1000000 0/1")
  void flakyGateway(long cents) {
    when(gateway.charge(anyLong())).thenAnswer(call -> !Usage.chance(0.001));
    assertTrue(checkout.pay(cents));
    verify(amounts).save(saved.capture());
    assertEquals(cents, saved.getValue());
  }

  @ReliabilityTest(minConfidence = 1)
  @Expect("1/2 1/2 0/1")
  void verifiesAnArgument(long cents) {
    given(gateway.charge(cents)).willReturn(false, true);
    checkout.pay(cents);
    InOrder order = inOrder(amounts, gateway);
    then(amounts).should(order).save(cents | 1);
    order.verify(gateway, times(2)).charge(cents);
    verifyNoMoreInteractions(amounts, gateway);
  }

  @ReliabilityTest(minConfidence = 1)
  @Expect("1/2 1/2 0/1")
  void unusedStub(long id) {
    when(amounts.find(id)).thenReturn(Optional.of(id));
    assertTrue(id < 0 || amounts.find(id).orElseThrow() == id);
  }

  @ReliabilityTest(minConfidence = 1)
  @Expect("1/1 0/1 0/1")
  @MockitoSettings(strictness = Strictness.LENIENT)
  void lenientSettings(long id) {
    when(amounts.find(id)).thenReturn(Optional.of(id));
    assertTrue(amounts.find(id + 1).isEmpty());
  }

  @ReliabilityTest(minConfidence = 1)
  @Expect("1/2 1/2 0/1")
  void spyAndParameter(long x, @Mock Runnable task) {
    lenient().doThrow(new IllegalStateException()).when(task).run();
    seen.add(x);
    if (seen.get(0) < 0) {
      task.run();
    }
    verify(seen, never()).clear();
  }

  @ReliabilityTest(minConfidence = 1)
  @Expect("81/100 19/100 0/1")
  void threads(long cents) throws InterruptedException {
    when(gateway.charge(cents)).thenAnswer(call -> Usage.chance(0.9));
    AtomicInteger paid = new AtomicInteger();
    Thread other = new Thread(() -> paid.addAndGet(gateway.charge(cents) ? 1 : 0));
    other.start();
    paid.addAndGet(gateway.charge(cents) ? 1 : 0);
    other.join();
    verify(gateway, times(2)).charge(cents);
    assertEquals(2, paid.get());
  }

  @ReliabilityTest(minConfidence = 1)
  @Expect("0/1 1/1 0/1")
  void aSpyStillRaces(long x) throws InterruptedException {
    Thread other = new Thread(() -> seen.add(x));
    other.start();
    seen.add(x);
    other.join();
    assertEquals(2, seen.size());
  }

  @ReliabilityTest(minConfidence = 1)
  @Expect("1/2 1/2 0/1")
  void deepStubs(long x) {
    Source source = mock(Source.class, RETURNS_DEEP_STUBS);
    when(source.call().percent()).thenReturn((int) x);
    assertTrue(source.call().percent() >= 0);
  }

  interface Source {
    Amounts call();
  }

  @ReliabilityTest(minConfidence = 1)
  @Expect("1/2 1/2 0/1")
  void staticMocksAreRunForReal(boolean x) {
    try (MockedStatic<Ids> ids = mockStatic(Ids.class)) {
      ids.when(Ids::next).thenReturn(x ? 1 : 2);
      assertEquals(1, Ids.next());
    }
  }

  static final class Ids {
    private Ids() {}

    static int next() {
      return 0;
    }
  }
}
