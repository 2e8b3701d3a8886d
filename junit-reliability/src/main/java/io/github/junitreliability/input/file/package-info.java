/**
 * Finds and reads the files of profiles and usage models, as people and spreadsheets save them.
 * Whatever is ambiguous is refused with its file and line.
 */
@NullMarked
package io.github.junitreliability.input.file;

import org.jspecify.annotations.NullMarked;
