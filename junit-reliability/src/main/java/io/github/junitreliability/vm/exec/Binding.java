package io.github.junitreliability.vm.exec;

import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.Models;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.threads.Atomicity;
import org.jspecify.annotations.Nullable;

/**
 * How calls of one method are carried out. It is kept on the method, together with the table that
 * it came from.
 *
 * @param intrinsic what the table runs in place of the method's own code, if anything
 */
record Binding(
    Models models,
    @Nullable Intrinsic intrinsic,
    @Nullable Membership membership,
    Atomicity atomicity) {
  static Binding of(Models models, VmMethod method) {
    Binding binding = (Binding) method.binding;
    if (binding == null || binding.models != models) {
      Intrinsic model = models.find(method);
      binding =
          new Binding(
              models,
              model == null && PureRecursion.describes(method) ? PureRecursion::run : model,
              Membership.find(method),
              Atomicity.of(method));
      method.binding = binding;
    }
    return binding;
  }
}
