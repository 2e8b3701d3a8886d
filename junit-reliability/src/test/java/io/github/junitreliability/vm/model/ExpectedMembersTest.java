package io.github.junitreliability.vm.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.grey.Unmodelled;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExpectedMembersTest {
  @Test
  void theRunningJdkHasAllThatTheModelsExpect() {
    assertThat(ExpectedMembers.OF_JDK.keySet())
        .allSatisfy(
            name ->
                assertThat(ExpectedMembers.refusal(VmClass.named(name), ExpectedMembers.OF_JDK))
                    .as(name)
                    .isNull());
  }

  @Test
  void aClassThatLacksOneIsRefusedByName() {
    Intrinsic refusal =
        ExpectedMembers.refusal(
            VmClass.of(HashMap.class), Map.of("java/util/HashMap", List.of("putVal", "renamed")));

    assertThatThrownBy(() -> refusal.run(null))
        .isInstanceOf(Unmodelled.class)
        .hasMessageContaining("java.util.HashMap has no renamed");
  }
}
