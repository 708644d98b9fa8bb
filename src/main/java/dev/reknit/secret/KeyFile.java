package dev.reknit.secret;

import static java.util.Objects.requireNonNull;

import dev.reknit.problem.StartRefused;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** The generated secret key. */
record KeyFile(Path path) {

    Optional<String> read() {
        try {
            return Files.exists(path) ? Optional.of(Files.readString(path).strip()) : Optional.empty();
        } catch (IOException e) {
            throw new StartRefused("Cannot read " + path + ": " + e, "Check its owner, or set REKNIT_SECRET_KEY.");
        }
    }

    /** A temporary file has mode 0600 from its first moment, and the move shows it whole or not at all. */
    void write(String key) {
        try {
            Path folder = Files.createDirectories(requireNonNull(path.getParent()));
            Path temporary = Files.createTempFile(folder, "secret", ".tmp");
            Files.writeString(temporary, key + "\n", StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(temporary, path, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new StartRefused(
                    "Cannot write " + path + ": " + e, "Make REKNIT_DATA_DIR writable, or set REKNIT_SECRET_KEY.");
        }
    }
}
