package io.github.junitreliability.vm.fingerprint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Paths that meet with different objects which print alike must not be merged. */
class StateIdentityTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  record Metres(int value) {}

  record Feet(int value) {}

  interface Source<T> {
    List<? extends T> items();

    void small(@Deprecated int amount);
  }

  interface Sink<T> {
    List<? extends T> items();

    void large(int amount);
  }

  static class Fixtures {
    void recordComponents(@Domain(min = 0, max = 3) int x) {
      RecordComponent unit =
          x < 3 ? Metres.class.getRecordComponents()[0] : Feet.class.getRecordComponents()[0];
      assertEquals(Metres.class, unit.getDeclaringRecord());
    }

    void recordComponentsTheOtherWayRound(@Domain(min = 0, max = 3) int x) {
      RecordComponent unit =
          x == 0 ? Feet.class.getRecordComponents()[0] : Metres.class.getRecordComponents()[0];
      assertEquals(Metres.class, unit.getDeclaringRecord());
    }

    void recordComponentsWhereTheRareOneSucceeds(@Domain(min = 0, max = 3) int x) {
      RecordComponent unit =
          x < 3 ? Metres.class.getRecordComponents()[0] : Feet.class.getRecordComponents()[0];
      assertEquals(Feet.class, unit.getDeclaringRecord());
    }

    void parameters(@Domain(min = 0, max = 3) int x) throws NoSuchMethodException {
      Parameter amount =
          x < 3
              ? Source.class.getMethod("small", int.class).getParameters()[0]
              : Sink.class.getMethod("large", int.class).getParameters()[0];
      assertTrue(amount.isAnnotationPresent(Deprecated.class));
    }

    void typeVariables(@Domain(min = 0, max = 3) int x) {
      TypeVariable<?> element =
          x < 3 ? List.class.getTypeParameters()[0] : Set.class.getTypeParameters()[0];
      assertEquals(List.class, element.getGenericDeclaration());
    }

    void typeVariablesInsideOtherTypes(@Domain(min = 0, max = 3) int x)
        throws NoSuchMethodException {
      Type list =
          x < 3
              ? Source.class.getMethod("items").getGenericReturnType()
              : Sink.class.getMethod("items").getGenericReturnType();
      WildcardType element = (WildcardType) ((ParameterizedType) list).getActualTypeArguments()[0];
      assertEquals(
          Source.class, ((TypeVariable<?>) element.getUpperBounds()[0]).getGenericDeclaration());
    }

    @SuppressWarnings("deprecation")
    void suppressedAccessChecks(@Domain(min = 0, max = 3) int x) throws NoSuchMethodException {
      Method items = Source.class.getMethod("items");
      if (x < 3) {
        items.setAccessible(true);
      }
      assertTrue(items.isAccessible());
    }
  }
}
