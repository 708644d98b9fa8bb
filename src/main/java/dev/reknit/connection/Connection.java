package dev.reknit.connection;

import dev.reknit.json.Definition;
import java.util.Map;

/**
 * One account at a provider. Its secrets are kept apart.
 *
 * @param schedules by resource
 */
public record Connection(ConnectionId id, Definition config, Map<String, Schedule> schedules) {}
