package io.github.junitreliability.vm.model;

import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.classes.VmClass;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The private members of the JDK that models find by name, and without which they would go wrong in
 * silence. Where a JDK lacks one, its class is left to the real JVM.
 */
final class ExpectedMembers {
  /** By the internal name of their class. */
  static final Map<String, List<String>> OF_JDK =
      Map.ofEntries(
          Map.entry("java/util/ImmutableCollections", List.of("REVERSE", "SALT32L", "EMPTY")),
          Map.entry(
              "java/util/HashMap",
              List.of(
                  "getNode",
                  "putVal",
                  "newNode",
                  "resize",
                  "table",
                  "threshold",
                  "hash",
                  "treeifyBin")),
          Map.entry("java/util/TreeMap", List.of("root", "fixAfterInsertion", "deleteEntry")),
          Map.entry(
              "java/util/concurrent/ThreadLocalRandom", List.of("nextSeed", "nextSecondarySeed")),
          Map.entry("java/util/concurrent/ConcurrentHashMap", List.of("addCount", "tabAt")),
          Map.entry("java/util/concurrent/ConcurrentHashMap$Traverser", List.of("advance")),
          Map.entry("java/util/concurrent/ConcurrentSkipListMap", List.of("addCount")),
          Map.entry("java/util/concurrent/CompletableFuture", List.of("postComplete", "stack")),
          Map.entry(
              "java/util/concurrent/ExecutorCompletionService$QueueingFuture", List.of("done")),
          Map.entry("java/util/concurrent/ThreadPoolExecutor$Worker", List.of("lock")),
          Map.entry("java/util/concurrent/ForkJoinPool", List.of("awaitWork", "common")),
          Map.entry("jdk/internal/util/random/RandomSupport", List.of("initialSeed")));

  private ExpectedMembers() {}

  /** What refuses the methods of a class that lacks one of the members given for it; or null. */
  static @Nullable Intrinsic refusal(VmClass type, Map<String, List<String>> expected) {
    if (type.source != VmClass.Source.JDK || type.isSynthetic()) {
      return null;
    }
    for (String name : expected.getOrDefault(type.name, List.of())) {
      if (type.findField(name) == null
          && type.members().methods().stream().noneMatch(each -> each.name.equals(name))) {
        return Intrinsic.refused(
            "runs on a JDK whose "
                + type
                + " has no "
                + name
                + ", which this version of junit-reliability expects");
      }
    }
    return null;
  }
}
