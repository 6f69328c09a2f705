package org.contango.estimation;

/** Hears how many of a search's starts are finished, from one thread at a time. */
@FunctionalInterface
public interface SearchProgress {
  SearchProgress NONE = (done, total) -> {};

  void finished(int done, int total);
}
