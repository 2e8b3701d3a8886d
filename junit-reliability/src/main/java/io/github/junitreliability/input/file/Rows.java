package io.github.junitreliability.input.file;

import java.util.List;
import java.util.function.Predicate;

/** The header and rows of a {@link DataTable}, in the syntax of one format. */
interface Rows {
  List<String> header();

  int headerLine();

  /** The character between cells, which hints at how numbers are written. */
  char delimiter();

  /** Parses the rows again, for as long as the reader asks for more. */
  void scan(Predicate<DataRow> reader);
}
