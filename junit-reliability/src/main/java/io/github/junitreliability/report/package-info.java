/**
 * Presents a result as a message, a JSON file, an HTML page, a row of the run's index and Allure
 * attachments. It decides nothing, and treats every string in a result as plain text.
 */
@NullMarked
package io.github.junitreliability.report;

import org.jspecify.annotations.NullMarked;
