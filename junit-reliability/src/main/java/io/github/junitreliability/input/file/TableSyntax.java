package io.github.junitreliability.input.file;

import java.util.function.Predicate;

/** How the rows of a {@link DataTable} are written in one file. Equal ones give equal rows. */
sealed interface TableSyntax permits CsvRows, JsonRows {
  int headerLine();

  /** The character between cells, which hints at how numbers are written. */
  char delimiter();

  /** Parses the whole file, and keeps at least the columns with the wanted names. */
  StoredRows parse(Predicate<String> isWanted);
}
