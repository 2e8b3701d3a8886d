package io.github.junitreliability.benchmarks.races;

import io.github.junitreliability.ReliabilityTest;

/** The scenarios as reliability tests. */
final class RaceTests {

  @ReliabilityTest
  void lostUpdate() {
    Race.LOST_UPDATE.run(false);
  }

  @ReliabilityTest
  void lostUpdateMended() {
    Race.LOST_UPDATE.run(true);
  }

  @ReliabilityTest
  void checkThenPut() {
    Race.CHECK_THEN_PUT.run(false);
  }

  @ReliabilityTest
  void checkThenPutMended() {
    Race.CHECK_THEN_PUT.run(true);
  }

  @ReliabilityTest
  void lockOrder() {
    Race.LOCK_ORDER.run(false);
  }

  @ReliabilityTest
  void lockOrderMended() {
    Race.LOCK_ORDER.run(true);
  }

  @ReliabilityTest
  void lostWakeUp() {
    Race.LOST_WAKE_UP.run(false);
  }

  @ReliabilityTest
  void lostWakeUpMended() {
    Race.LOST_WAKE_UP.run(true);
  }

  @ReliabilityTest
  void waitWithoutLoop() {
    Race.WAIT_WITHOUT_LOOP.run(false);
  }

  @ReliabilityTest
  void waitWithoutLoopMended() {
    Race.WAIT_WITHOUT_LOOP.run(true);
  }

  @ReliabilityTest
  void publishedTooEarly() {
    Race.PUBLISHED_TOO_EARLY.run(false);
  }

  @ReliabilityTest
  void publishedTooEarlyMended() {
    Race.PUBLISHED_TOO_EARLY.run(true);
  }

  @ReliabilityTest
  void overdraft() {
    Race.OVERDRAFT.run(false);
  }

  @ReliabilityTest
  void overdraftMended() {
    Race.OVERDRAFT.run(true);
  }

  @ReliabilityTest
  void listWithoutLock() {
    Race.LIST_WITHOUT_LOCK.run(false);
  }

  @ReliabilityTest
  void listWithoutLockMended() {
    Race.LIST_WITHOUT_LOCK.run(true);
  }

  @ReliabilityTest
  void spinLockWithoutSwap() {
    Race.SPIN_LOCK_WITHOUT_SWAP.run(false);
  }

  @ReliabilityTest
  void spinLockWithoutSwapMended() {
    Race.SPIN_LOCK_WITHOUT_SWAP.run(true);
  }

  @ReliabilityTest
  void reusedNode() {
    Race.REUSED_NODE.run(false);
  }

  @ReliabilityTest
  void reusedNodeMended() {
    Race.REUSED_NODE.run(true);
  }

  @ReliabilityTest
  void tornRead() {
    Race.TORN_READ.run(false);
  }

  @ReliabilityTest
  void tornReadMended() {
    Race.TORN_READ.run(true);
  }

  @ReliabilityTest
  void dequeDisagrees() {
    Race.DEQUE_DISAGREES.run(false);
  }

  @ReliabilityTest
  void dequeDisagreesMended() {
    Race.DEQUE_DISAGREES.run(true);
  }
}
