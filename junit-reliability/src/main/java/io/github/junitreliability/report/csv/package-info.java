/** The series of a result as CSV, for spreadsheets and plotting tools. */
@NullMarked
package io.github.junitreliability.report.csv;

import org.jspecify.annotations.NullMarked;
