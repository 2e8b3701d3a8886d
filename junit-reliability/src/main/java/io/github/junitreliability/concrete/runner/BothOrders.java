package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.Chooser;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.concrete.RunOutcome;
import io.github.junitreliability.concrete.rewrite.Influence;
import io.github.junitreliability.input.Input;

/** Makes a run a second time, with unspecified orders reversed, if it has seen one. */
final class BothOrders {
  /** A run, and whether it walked a collection whose order is unspecified. */
  record Made(Run run, boolean sawOrder) {}

  /** Makes one run. */
  interface Maker {
    Made make(Input input, Chooser chooser, boolean reversed);
  }

  private BothOrders() {}

  static Run run(Sandboxes copies, Maker maker, Input input, Chooser chooser) {
    Made made = maker.make(input, chooser, false);
    Run run = made.run();
    if (made.sawOrder()
        && copies.options.stopsThreads()
        && !copies.policy.changesOutside()
        && !(run.ending() instanceof Ending.Unknown)
        && maker.make(run.input(), Chooser.LOWEST, true).run().ending().contradicts(run.ending())) {
      Influence order = Influence.ORDER;
      Ending.Unknown doubt =
          new Ending.Unknown(Ending.Cause.NOT_A_FUNCTION, order.reason(), null, order.remedy());
      run = run.with(RunOutcome.of(doubt));
    }
    copies.remember(run);
    return run;
  }
}
