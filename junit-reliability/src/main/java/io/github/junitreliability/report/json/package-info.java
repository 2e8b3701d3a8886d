/** The JSON report, which is the stored form of a result, and the writer that it is built with. */
@NullMarked
package io.github.junitreliability.report.json;

import org.jspecify.annotations.NullMarked;
