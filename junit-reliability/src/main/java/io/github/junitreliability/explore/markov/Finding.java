package io.github.junitreliability.explore.markov;

import io.github.junitreliability.explore.state.ChainPosition;
import io.github.junitreliability.explore.state.StimulusSequence;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.PathEvent;
import org.jspecify.annotations.Nullable;

/**
 * A path that has ended, or an event on the way of one.
 *
 * @param after the last state of the Markov chain that it went through
 * @param route its most probable stimuli since that state
 */
public record Finding(
    @Nullable LabelledPath path,
    @Nullable PathEvent event,
    @Nullable ChainPosition after,
    @Nullable StimulusSequence route) {}
