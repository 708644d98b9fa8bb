package dev.reknit.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reknit.bytes.Sha256;
import dev.reknit.testing.Sql;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What people would use instead, on a folder of saved pages. Each run gives its seconds, and must agree with jq's output. */
final class Peers {
    private static final String JQ = "jq -c '.[] | " + Workload.MAPPING + "' ";

    private final Path folder;
    private final Path output;
    private final String curl;
    private final String digest;

    Peers(Path folder, List<String> pages, String serverUrl) throws IOException {
        for (int page = 0; page < pages.size(); page++) {
            Files.writeString(folder.resolve("page-%04d.json".formatted(page)), pages.get(page));
        }
        this.folder = folder;
        this.output = folder.resolve("output");
        this.curl = "curl -s '" + serverUrl + "/issues?pages=" + pages.size() + "&page=[1-" + pages.size() + "]'";
        runJq();
        this.digest = takeOutput();
    }

    String digest() {
        return digest;
    }

    double jq() {
        return checked(this::runJq);
    }

    double curlAndJq() {
        return checked(() -> Timing.shell(curl + " | " + JQ + "> " + output));
    }

    /** A timestamp format that matches nothing keeps times as the text that they are. */
    double duckDb() {
        return duckDbWith("timestampformat = '%Y'");
    }

    /** Given the columns and their types, it need not detect them. */
    double duckDbTold() {
        return duckDbWith("format = 'array', columns = " + Workload.DUCKDB_COLUMNS);
    }

    private void runJq() {
        Timing.shell(JQ + folder + "/page-*.json > " + output);
    }

    private double duckDbWith(String options) {
        String copy = "copy (select %s from read_json('%s/page-*.json', %s)) to '%s' (format json)"
                .formatted(Workload.DUCKDB_MAPPING, folder, options, output);
        return checked(() -> Sql.execute("jdbc:duckdb:", copy));
    }

    private double checked(Runnable peer) {
        double seconds = Timing.seconds(peer);
        assertThat(takeOutput()).isEqualTo(digest);
        return seconds;
    }

    private String takeOutput() {
        try {
            byte[] bytes = Files.readAllBytes(output);
            Files.delete(output);
            return "sha256:" + Sha256.hex(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
