package dev.reknit.provider;

/** A value that a user gives. */
public record Setting(String name, String description, boolean required) {}
