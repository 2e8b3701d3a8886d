package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.Cond;
import java.util.List;

/**
 * A part of a grey path that one real run stands for. Its mass is that of the conditions times the
 * weight, and its outcome is {@link Run#ending}.
 *
 * @param conditions fix each variable of the parameters and of the path
 * @param weight includes the probability of the draws that came after the path's end
 */
public record RunInput(List<Cond> conditions, BigFraction weight, Run run) {}
