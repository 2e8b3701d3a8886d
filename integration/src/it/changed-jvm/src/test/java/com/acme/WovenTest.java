package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import org.aspectj.lang.annotation.Aspect;
import org.aspectj.lang.annotation.Before;
import org.junit.jupiter.api.AfterAll;

public class WovenTest {
  @Aspect
  public static class Ceiling {
    @Before("execution(* com.acme.WovenTest.Account.withdraw(int)) && args(amount)")
    public void refuseFrom25(int amount) {
      if (amount >= 25) {
        throw new IllegalArgumentException("over the ceiling");
      }
    }
  }

  static class Account {
    int withdraw(int amount) {
      return amount;
    }
  }

  @ReliabilityTest(minReliability = 0.25)
  void paysOut(@Domain(min = 0, max = 99) int amount) {
    assertEquals(amount, new Account().withdraw(amount));
  }

  @AfterAll
  static void seesTheAdvice(ReliabilityResults results) {
    assertEquals(Fraction.of(1, 4), results.get("paysOut").success());
  }
}
