/** Joins provider, connection and stub: the fetch loop, schedules and inbound webhooks. */
@NullMarked
package dev.reknit.fetch;

import org.jspecify.annotations.NullMarked;
