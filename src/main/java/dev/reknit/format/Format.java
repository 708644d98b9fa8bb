package dev.reknit.format;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reknit.json.Projection;
import java.io.IOException;
import java.util.function.Consumer;

/** Reads one file format. Runs concurrently, and gives the same values for the same bytes on every machine. */
public interface Format {
    Signature signature();

    /** The whole unit as one value. */
    JsonNode value(Input input) throws IOException;

    /** The unit's records when a recipe does not say where they are, one at a time so that any size fits. */
    void records(Input input, Consumer<JsonNode> sink) throws IOException;

    /** The same format, free to leave out the parts of each value or record that are not wanted. */
    default Format reading(Projection wanted) {
        return this;
    }
}
