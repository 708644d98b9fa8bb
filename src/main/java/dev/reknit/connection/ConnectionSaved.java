package dev.reknit.connection;

/** Published inside the transaction that saves a connection. */
public record ConnectionSaved(Connection connection) {}
