package dev.reknit.export;

import dev.reknit.builder.Content;
import dev.reknit.web.Download;

/** A download format. The bean's name is the {@code format} parameter and the file's extension. */
public interface Export {
    String mediaType();

    /** Refuses here what the format cannot hold; once writing has begun, the status is sent. */
    Download prepare(Content content);
}
