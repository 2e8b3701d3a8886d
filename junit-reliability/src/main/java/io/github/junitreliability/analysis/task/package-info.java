/** What one analysis is asked to do, and in what time. */
@NullMarked
package io.github.junitreliability.analysis.task;

import org.jspecify.annotations.NullMarked;
