package io.github.junitreliability.input.syntax;

import java.util.Map;

/**
 * The domain that a file gives an input.
 *
 * @param attributes by their names in {@code @Domain}: a {@code BigDecimal}, a {@code String} or a
 *     list of strings
 */
public record DomainEntry(String input, Map<String, Object> attributes, String place) {}
