/** Attaches a result to an Allure report. Allure is optional, and no other package refers to it. */
@NullMarked
package io.github.junitreliability.report.allure;

import org.jspecify.annotations.NullMarked;
