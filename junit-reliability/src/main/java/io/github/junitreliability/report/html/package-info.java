/**
 * The HTML page of one result, with its SVG drawings. A page is self-contained, and runs no script.
 */
@NullMarked
package io.github.junitreliability.report.html;

import org.jspecify.annotations.NullMarked;
