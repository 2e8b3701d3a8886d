package io.github.junitreliability;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A changed default changes what released tests mean, and japicmp does not look at defaults. */
class DefaultsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ReliabilityTest | minReliability=1.0 minConfidence=0.0 maxDepth=2147483647 timeBudget= \
                            allowed=[] scheduling=EVERY failOnDataRace=false statisticalLevel=0.0 \
                            costs=[] maxExpectedCost=Infinity engine=BUILT_IN replay=
          Domain          | min=-9223372036854775808 max=9223372036854775807 from=NaN to=NaN \
                            step=NaN values=[] length=-1 minLength=-1 maxLength=-1 chars= \
                            nodes=-1 invariant= fields=[] name=
          UsageProfile    | value= name= scenarios=[] distributions=[] bins=[]
          UsageModel      | transitions=[] file= recorded=
          Cost            | type=null value=null
          """)
  void attributesKeepTheirDefaults(String annotation, String defaults) throws Exception {
    Class<?> type = Class.forName(getClass().getPackageName() + "." + annotation);

    assertThat(Stream.of(type.getDeclaredMethods()).map(DefaultsTest::describe))
        .containsExactlyInAnyOrder(defaults.split(" +"));
  }

  private static String describe(Method attribute) {
    Object value = attribute.getDefaultValue();
    return attribute.getName()
        + "="
        + (value instanceof Object[] values ? Arrays.toString(values) : value);
  }
}
