/**
 * Publishes results to a report folder and merges such folders; the sub-packages hold the formats.
 * A report decides nothing, and treats every string in a result as plain text.
 */
@NullMarked
package io.github.junitreliability.report;

import org.jspecify.annotations.NullMarked;
