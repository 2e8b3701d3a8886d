/** A result as plain text: the message of a failed or undecided test, and the line for a pass. */
@NullMarked
package io.github.junitreliability.report.text;

import org.jspecify.annotations.NullMarked;
