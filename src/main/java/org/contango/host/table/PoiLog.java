package org.contango.host.table;

/** POI logs through Log4j, which complains if it has nowhere to write. */
public final class PoiLog {
  private PoiLog() {}

  /** For a program of our own, before it loads any class of POI's. */
  public static void silence() {
    System.setProperty("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
    System.setProperty("org.apache.logging.log4j.simplelog.level", "OFF");
  }
}
