/**
 * The JUnit Jupiter extension: reads the annotations, starts the analysis and turns its verdicts
 * into test results. No other package knows Jupiter's extension API.
 */
@NullMarked
package io.github.junitreliability.junit;

import org.jspecify.annotations.NullMarked;
