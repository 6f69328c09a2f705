package org.contango.host.server.capacity;

/** The answer to a call that was not priced through no fault of its own, and may be sent again. */
public record Deferred(String message) {}
