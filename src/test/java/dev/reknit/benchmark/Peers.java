package dev.reknit.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reknit.bytes.Sha256;
import dev.reknit.testing.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * What people would use instead, on a folder of saved pages.
 *
 * @param duckDbTold when it is given the columns and their types, and so need not detect them
 * @param digest of the output, on which all agree
 */
record Peers(double jq, double duckDb, double duckDbTold, double curlAndJq, String digest) {
    static Peers measure(Path folder, List<String> pages, String serverUrl) throws IOException {
        for (int page = 0; page < pages.size(); page++) {
            Files.writeString(folder.resolve("page-%04d.json".formatted(page)), pages.get(page));
        }
        String jq = "jq -c '.[] | " + Workload.MAPPING + "' ";

        String curl = "curl -s '" + serverUrl + "/issues?pages=" + pages.size() + "&page=[1-" + pages.size() + "]'";
        Peers peers = new Peers(
                Timing.median(
                        0,
                        3,
                        run -> Timing.seconds(
                                () -> Timing.shell(jq + folder + "/page-*.json > " + folder + "/jq.out"))),
                duckDb(folder, "timestampformat = '%Y'", "duckdb.out"),
                duckDb(folder, "format = 'array', columns = " + Workload.DUCKDB_COLUMNS, "told.out"),
                Timing.median(
                        0,
                        3,
                        run -> Timing.seconds(() -> Timing.shell(curl + " | " + jq + "> " + folder + "/curl.out"))),
                digestOf(folder.resolve("jq.out")));
        assertThat(List.of(
                        digestOf(folder.resolve("duckdb.out")),
                        digestOf(folder.resolve("told.out")),
                        digestOf(folder.resolve("curl.out"))))
                .containsOnly(peers.digest());
        return peers;
    }

    /** A timestamp format that matches nothing keeps times as the text that they are. */
    private static double duckDb(Path folder, String options, String output) {
        String copy = "copy (select %s from read_json('%s/page-*.json', %s)) to '%s' (format json)"
                .formatted(Workload.DUCKDB_MAPPING, folder, options, folder.resolve(output));
        return Timing.median(2, 7, run -> Timing.seconds(() -> Sql.execute("jdbc:duckdb:", copy)));
    }

    private static String digestOf(Path file) throws IOException {
        return "sha256:" + Sha256.hex(Files.readAllBytes(file));
    }
}
