package io.github.junitreliability.vm.link;

import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.grey.Unmodelled;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** The bootstrap methods that compilers use. */
public final class Bootstraps {
  private Bootstraps() {}

  /** The static method that the site calls, or the one object that it always yields. */
  public static Object link(VmClass context, InvokeDynamicInsnNode site) {
    return switch (site.bsm.getOwner()) {
      case "java/lang/invoke/LambdaMetafactory" -> Lambdas.link(context, site);
      case "java/lang/invoke/StringConcatFactory" -> Concatenation.link(context, site);
      case "java/lang/runtime/ObjectMethods" -> RecordMethods.link(context, site);
      case "java/lang/runtime/SwitchBootstraps" -> Switches.link(context, site);
      default ->
          throw new Unmodelled("links a call through " + site.bsm.getOwner().replace('/', '.'));
    };
  }
}
