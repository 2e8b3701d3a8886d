package io.github.junitreliability;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.junitreliability.concrete.UsageHook;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Keeps the arrows between the packages one-way. */
class ArchitectureTest {
  private static final String BASE = "io.github.junitreliability";
  private static final String ROOT = "(root)";

  /** What each package may use, besides the root's types and whatever those packages may use. */
  private static final Map<String, List<String>> MAY_USE =
      Map.ofEntries(
          entry(ROOT, List.of()),
          entry("fraction", List.of()),
          entry("term", List.of("fraction")),
          entry("result", List.of("fraction")),
          entry("mechanism", List.of()),
          entry("count", List.of("term", "mechanism")),
          entry("input", List.of("count")),
          entry("logging", List.of()),
          entry("vm", List.of("term", "result", "logging", "mechanism")),
          entry("path", List.of("input", "result")),
          entry("explore", List.of("vm", "path")),
          entry("spf", List.of("concrete")),
          entry("concrete", List.of("path", "logging")),
          entry("analysis", List.of("explore", "spf")),
          entry("report", List.of("result")),
          entry("junit", List.of("analysis", "report")));

  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importUrl(ReliabilityTest.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void everyPackageHasItsPlace() {
    assertThat(LIBRARY.stream().map(ArchitectureTest::layer).distinct())
        .isNotEmpty()
        .isSubsetOf(MAY_USE.keySet());
  }

  @Test
  void dependenciesFollowTheArrows() {
    assertThat(
            LIBRARY.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(dependency -> !isPermitted(dependency))
                .map(Dependency::getDescription))
        .isEmpty();
  }

  /**
   * The two packages of the one cycle cannot be parted: every object has a class, and every class
   * owns objects (its mirror, its static fields and its string constants).
   */
  @Test
  void packagesFormNoOtherCycle() {
    slices()
        .matching(BASE + ".(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            resideInAPackage(BASE + ".vm.heap"), resideInAPackage(BASE + ".vm.classes"))
        .check(LIBRARY);
  }

  @Test
  void noTwoClassesHaveOneName() {
    assertThat(
            LIBRARY.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .isNotEmpty()
        .doesNotHaveDuplicates();
  }

  @Test
  void onlyTheExtensionKnowsTheJupiterExtensionApi() {
    noClasses()
        .that()
        .resideOutsideOfPackages(BASE, BASE + ".junit..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.junit.jupiter.api.extension..", "org.junit.platform.launcher..")
        .check(LIBRARY);
  }

  @Test
  void onlyTheAdapterKnowsAllure() {
    noClasses()
        .that()
        .haveNameNotMatching(BASE + "\\.report\\.(allure\\.|Allure).*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.qameta.allure..")
        .check(LIBRARY);
  }

  @Test
  void nothingUsesDatabindWhichTheJarLeavesOut() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.fasterxml.jackson.databind..")
        .check(LIBRARY);
  }

  private static boolean isPermitted(Dependency dependency) {
    JavaClass origin = dependency.getOriginClass();
    JavaClass target = dependency.getTargetClass().getBaseComponentType();
    if (!target.getPackageName().startsWith(BASE) || layer(target).equals(ROOT)) {
      return true;
    }
    // An annotation's @ExtendWith and the hook of Usage are the only ways out of the root.
    boolean registersExtension = origin.isAnnotation() && layer(target).equals("junit");
    boolean isHook = origin.isEquivalentTo(Usage.class) && target.isEquivalentTo(UsageHook.class);
    return registersExtension || isHook || reaches(layer(origin), layer(target));
  }

  private static boolean reaches(String from, String to) {
    return from.equals(to)
        || MAY_USE.getOrDefault(from, List.of()).stream().anyMatch(next -> reaches(next, to));
  }

  private static String layer(JavaClass type) {
    String name = type.getPackageName();
    return name.equals(BASE) ? ROOT : name.substring(BASE.length() + 1).split("\\.")[0];
  }
}
