/**
 * The page that lists all the reports of a folder, which threads and processes update at the same
 * time.
 */
@NullMarked
package io.github.junitreliability.report.index;

import org.jspecify.annotations.NullMarked;
