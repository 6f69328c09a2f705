package org.contango.engine.grid;

import org.contango.engine.mesh.StateProcess;
import org.contango.math.Memo;

/** Whether a grid is to be nested. That takes longer to find than a tick does, so it is kept. */
record Nesting(StateProcess process, double step, double horizon, double tail)
    implements Memo.Recipe<Nesting.Choice> {
  record Choice(boolean nested) implements Memo.Product {
    @Override
    public long bytes() {
      return 1000;
    }
  }

  @Override
  public Choice make(Memo memo) {
    return new Choice(Mesher.nests(process, step, horizon, tail));
  }
}
