package io.github.junitreliability.input;

import static io.github.junitreliability.input.ConfigurationException.quote;

import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.input.file.ProfileText;
import io.github.junitreliability.input.file.TextFile;
import io.github.junitreliability.input.syntax.LawEntry;
import io.github.junitreliability.input.syntax.ScenarioEntry;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * A profile's annotation with the file that it names, before the test's inputs are known.
 *
 * @param annotation null for the profile of a test that declares none
 * @param text what the file says
 */
record ProfileSource(@Nullable UsageProfile annotation, @Nullable TextFile file, ProfileText text) {

  static List<ProfileSource> of(Class<?> testClass, Method test) {
    List<ProfileSource> sources = new ArrayList<>();
    for (UsageProfile profile :
        AnnotationSupport.findRepeatableAnnotations(test, UsageProfile.class)) {
      TextFile file = profile.value().isEmpty() ? null : TextFile.find(testClass, profile.value());
      sources.add(
          new ProfileSource(
              profile, file, file == null ? ProfileText.EMPTY : ProfileText.read(file)));
    }
    return sources.isEmpty() ? List.of(new ProfileSource(null, null, ProfileText.EMPTY)) : sources;
  }

  /** The name that it gives itself; empty if none. */
  String name() {
    if (annotation != null && !annotation.name().isBlank()) {
      return annotation.name().strip();
    }
    return file == null || !text.name().isEmpty()
        ? text.name()
        : file.simpleName().substring(0, Math.max(0, file.simpleName().lastIndexOf('.')));
  }

  List<ScenarioEntry> scenarios() {
    List<ScenarioEntry> entries = new ArrayList<>(text.scenarios());
    for (String entry : annotation == null ? new String[0] : annotation.scenarios()) {
      entries.add(ScenarioEntry.parse(entry, "scenario " + quote(entry)));
    }
    return entries;
  }

  List<LawEntry> distributions() {
    List<LawEntry> entries = new ArrayList<>(text.distributions());
    for (String entry : annotation == null ? new String[0] : annotation.distributions()) {
      entries.add(new LawEntry(entry, "distribution " + quote(entry)));
    }
    return entries;
  }

  List<String> bins() {
    return annotation == null ? List.of() : List.of(annotation.bins());
  }
}
