/**
 * The numbers, phrases and tables that several report formats share, so that they all say the same.
 */
@NullMarked
package io.github.junitreliability.report.format;

import org.jspecify.annotations.NullMarked;
