package dev.reknit.console;

import dev.reknit.builder.Content;
import java.util.Optional;

/** A picture above the rows of one object type. The bean's name is the type, and names its fragment in figures.html. */
@FunctionalInterface
interface Figure {
    /** The fragment's model; empty if there is nothing to draw. */
    Optional<Record> draw(Content content);
}
