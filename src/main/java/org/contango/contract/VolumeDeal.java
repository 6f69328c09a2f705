package org.contango.contract;

import java.util.Optional;

/** A storage or swing deal as it is traded: its terms may change by period, and be paid late. */
public sealed interface VolumeDeal permits StorageDeal, SwingDeal {
  /** The same contract as a deal with one period, paid on the day. */
  static VolumeDeal of(Volumes volumes) {
    return volumes instanceof Storage storage
        ? StorageDeal.of(storage)
        : SwingDeal.of((Swing) volumes);
  }

  Payments payments();

  /** The same contract in its plain form, if it needs no term beyond that form's. */
  Optional<Volumes> plain();
}
