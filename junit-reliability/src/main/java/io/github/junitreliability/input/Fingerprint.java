package io.github.junitreliability.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitreliability.input.file.ProfileText;
import io.github.junitreliability.input.file.TextFile;
import io.github.junitreliability.input.profile.ProfileSource;
import io.github.junitreliability.input.scalar.Literals;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.syntax.DistributionEntry;
import io.github.junitreliability.input.syntax.ScenarioEntry;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.input.type.StructureDomain;
import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.term.WeightFunction;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** A checksum of a test's domains and one of its profiles, which is the same on every machine. */
final class Fingerprint {
  private final CRC32 checksum = new CRC32();

  private Fingerprint() {}

  static String of(List<Parameter> parameters, ProfileSource profile) {
    Fingerprint print = new Fingerprint();
    for (Parameter parameter : parameters) {
      print.add(parameter.type());
    }
    print.add(profile);
    return HexFormat.of().toHexDigits((int) print.checksum.getValue());
  }

  private void add(InputType type) {
    for (ScalarType scalar : type.scalars()) {
      add(scalar.domain());
    }
    if (type instanceof OpaqueType.Stimuli model) {
      for (UsageChain.Arc arc : model.chain().arcs()) {
        text(arc.from() + " " + arc.stimulus() + " " + arc.to() + " " + arc.probability());
      }
    } else if (type instanceof OpaqueType.Linked linked) {
      StructureDomain domain = linked.domain();
      text(domain.maxNodes());
      domain.invariants().forEach(method -> text(method.getName()));
      Map<String, StructureDomain.Slot> slots = new TreeMap<>(Map.of("", domain.root()));
      domain
          .members()
          .forEach(
              (owner, members) ->
                  members.forEach(
                      member ->
                          slots.put(
                              owner.getName() + "." + member.field().getName(), member.slot())));
      slots.values().forEach(this::add);
    }
  }

  private void add(StructureDomain.Slot slot) {
    if (slot instanceof StructureDomain.Slot.Scalar scalar) {
      add(scalar.domain());
    } else if (slot instanceof StructureDomain.Slot.Array array) {
      text(array.length());
      add(array.element());
    } else if (slot instanceof StructureDomain.Slot.Lengths lengths) {
      lengths.arrays().forEach(this::add);
    } else {
      text(
          slot.classes().size()
              + " "
              + (slot instanceof StructureDomain.Slot.Link link && link.nullable()));
    }
  }

  private void add(ScalarDomain domain) {
    WeightFunction weights = domain.distribution();
    for (int run = 0; run < weights.runs(); run++) {
      text(weights.start(run));
      text(weights.end(run));
      text(weights.weightOfRun(run));
    }
    text(domain.summary());
    if (domain instanceof ScalarDomain.Listed listed) {
      for (Object value : listed.values()) {
        text(Literals.of(value));
      }
    }
  }

  private void add(ProfileSource profile) {
    for (ScenarioEntry scenario : profile.text().scenarios()) {
      text(scenario.condition());
      text(scenario.probability());
    }
    for (DistributionEntry distribution : profile.text().distributions()) {
      text(distribution.text());
    }
    TextFile file = profile.file();
    if (file != null && ProfileText.isTable(file)) {
      text(file.checksum());
      text(profile.bins());
      text(profile.options().columns());
      text(profile.options().weights());
    }
  }

  private void text(@Nullable Object part) {
    checksum.update(String.valueOf(part).getBytes(UTF_8));
    checksum.update(0);
  }
}
