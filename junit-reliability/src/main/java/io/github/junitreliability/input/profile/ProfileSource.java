package io.github.junitreliability.input.profile;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.input.file.ProfileText;
import io.github.junitreliability.input.file.TableOptions;
import io.github.junitreliability.input.file.TextFile;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.DistributionEntry;
import io.github.junitreliability.input.syntax.ScenarioEntry;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * A profile as written in its annotation and its file, not yet resolved against the test's inputs.
 *
 * @param text the entries of both, apart from the rows of a table
 */
public record ProfileSource(
    ProfileText text, @Nullable TextFile file, List<String> bins, TableOptions options) {
  /** The profiles of a test. One that declares none has an empty one. */
  public static List<ProfileSource> of(Class<?> testClass, Method test) {
    List<ProfileSource> sources = new ArrayList<>();
    for (UsageProfile profile :
        AnnotationSupport.findRepeatableAnnotations(test, UsageProfile.class)) {
      sources.add(
          of(
                  profile.name().strip(),
                  profile.value().isEmpty() ? null : find(testClass, profile.value()),
                  List.of(profile.scenarios()),
                  List.of(profile.distributions()),
                  List.of(profile.bins()))
              .with(
                  TableOptions.of(
                      profile.columns(), profile.weights(), profile.skipInvalidRows())));
    }
    return sources.isEmpty()
        ? List.of(new ProfileSource(ProfileText.EMPTY, null, List.of(), TableOptions.DEFAULT))
        : sources;
  }

  private static TextFile find(Class<?> testClass, String name) {
    if (name.contains(" : ") || name.contains(" ~ ")) {
      String attribute = name.contains(" ~ ") ? "distributions" : "scenarios";
      throw new ConfigurationException(
          "@UsageProfile(%s) names a file. Write %s = before it."
              .formatted(quote(name), attribute));
    }
    return TextFile.find(testClass, name);
  }

  /** The profile with these attributes of {@link UsageProfile}. */
  public static ProfileSource of(
      String name,
      @Nullable TextFile file,
      List<String> scenarios,
      List<String> distributions,
      List<String> bins) {
    ProfileText read = file == null ? ProfileText.EMPTY : ProfileText.read(file);
    List<ScenarioEntry> allScenarios = new ArrayList<>(read.scenarios());
    for (String entry : scenarios) {
      allScenarios.add(ScenarioEntry.parse(entry, "scenario " + quote(entry)));
    }
    List<DistributionEntry> allDistributions = new ArrayList<>(read.distributions());
    for (String entry : distributions) {
      allDistributions.add(new DistributionEntry(entry, "distribution " + quote(entry)));
    }
    String label = name.isEmpty() ? read.name() : name;
    return new ProfileSource(
        new ProfileText(
            label.isEmpty() && file != null ? file.stem() : label,
            read.domains(),
            allScenarios,
            allDistributions),
        file,
        bins,
        TableOptions.DEFAULT);
  }

  /** The same profile, with its table read by these options. */
  public ProfileSource with(TableOptions other) {
    return new ProfileSource(text, file, bins, other);
  }
}
