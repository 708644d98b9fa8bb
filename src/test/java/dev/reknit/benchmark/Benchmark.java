package dev.reknit.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reknit.json.Json;
import dev.reknit.testing.Api;
import dev.reknit.testing.FakeServer;
import dev.reknit.testing.InProcess;
import dev.reknit.testing.Jar;
import dev.reknit.testing.Postgres;
import dev.reknit.testing.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.springframework.util.FileSystemUtils;

/** Drives the packaged jar over HTTP and prints a Markdown table for each database. Run it with {@code bench/run}. */
public final class Benchmark {
    private static final int PAGES = 1000;
    private static final String RECIPE = "key: .id\nsteps: [map: '" + Workload.MAPPING + "']\n";
    private static final Map<String, String> OTHER_TYPES = new TreeMap<>(Map.of(
            "document",
            "",
            "file",
            "",
            "ledger",
            RECIPE + "options: {account: .author, currency: '\"USD\"', amount: .comments}",
            "table",
            RECIPE,
            "timeseries",
            RECIPE + "options: {time: .updatedAt, value: .comments, series: .state, bucket: P1D}",
            "tree",
            RECIPE + "options: {id: .number, parent: 'if .number > 1 then .number / 10 | ceil else null end'}"));

    private final Peers peers;
    private final Path home = InProcess.newHome();
    private final Jar jar = new Jar(home)
            .javaOptions(System.getProperty("benchmark.javaOptions", "-Xmx512m").split(" "));
    private final Api api = jar.api().with("Prefer", "wait=290");

    private Benchmark(Peers peers) {
        this.peers = peers;
    }

    public static void main(String[] databases) throws IOException {
        List<String> pages = IntStream.rangeClosed(1, PAGES)
                .parallel()
                .mapToObj(Workload::page)
                .toList();
        try (FakeServer server = new FakeServer()) {
            server.answers(request -> {
                FakeServer.Said page = FakeServer.Said.exactJson(
                        request.page() <= PAGES ? pages.get(request.page() - 1) : Workload.page(request.page()));
                return request.page() < Integer.parseInt(request.query("pages"))
                        ? page.next("?pages=" + request.query("pages") + "&page=" + (request.page() + 1))
                        : page;
            });
            Path folder = InProcess.newHome();
            Peers peers = Peers.measure(folder, pages, server.url());
            FileSystemUtils.deleteRecursively(folder);
            System.out.printf(
                    Locale.ROOT,
                    "jq %.2f s, DuckDB %.2f s (%.2f s when told the columns), curl and jq %.2f s%n",
                    peers.jq(),
                    peers.duckDb(),
                    peers.duckDbTold(),
                    peers.curlAndJq());
            for (String database : databases.length == 0 ? List.of("h2", "postgresql") : List.of(databases)) {
                System.out.println("\n| Measure | " + database + " |\n|---|---|");
                new Benchmark(peers).run(database.equals("h2"), server.url());
            }
        }
    }

    private void run(boolean h2, String serverUrl) throws IOException {
        try (jar) {
            jar.with("SPRING_DATASOURCE_URL", h2 ? "" : Postgres.jdbcUrl(Postgres.newDatabase()));
            report(
                    "First start; resident memory when idle",
                    "%.1f s; %d MB",
                    Timing.seconds(jar::start),
                    Long.parseLong(Timing.shell("ps -o rss= -p " + jar.pid()).strip()) / 1024);
            api.put(
                            "/api/providers/p",
                            "baseUrl: " + serverUrl
                                    + "\nparams: {pages: {}}\nresources:\n  issues: {path: /issues, query: {pages: '{pages}'}, pagination: {kind: link},"
                                    + " recipe: {key: .id, steps: [map: '" + Workload.MAPPING + "']}}")
                    .json();
            String object = measureFetch();
            double rebuild = rebuild(object, 4, 7);
            report(
                    "Rebuild",
                    "%.2f s: %.1f times jq's speed, %.2f times DuckDB's",
                    rebuild,
                    peers.jq() / rebuild,
                    peers.duckDb() / rebuild);
            measureDiff(object, rebuild);
            measureRecord(object + "/records/500350007");
            OTHER_TYPES.forEach((type, recipe) -> measureType(object, type, recipe));
            if (h2) {
                long raw = api.get("/api/storage").json().get("rawBytes").longValue();
                jar.stop();
                long size = Files.size(home.resolve("data/reknit.mv.db"));
                report(
                        "Data directory after a clean stop",
                        "%d MB: %.0f%% of %d MB",
                        size / 1_000_000,
                        100.0 * size / raw,
                        raw / 1_000_000);
                jar.start();
            }
            if (!Boolean.getBoolean("benchmark.quick")) {
                measureTenfold();
            }
        }
        FileSystemUtils.deleteRecursively(home);
    }

    private String measureFetch() {
        List<Double> runs = new ArrayList<>();
        double median = Timing.median(2, 3, run -> {
            api.delete(object(PAGES));
            runs.add(Timing.seconds(() -> assertThat(fetch(PAGES).jq("[.digest, .fetch.newUnits]"))
                    .isEqualTo("['" + peers.digest() + "'," + PAGES + "]")));
            return runs.get(run);
        });
        report(
                "First fetch, stored and built",
                "%.2f s: %.2f times the speed of curl and jq; %.2f s on a cold JVM",
                median,
                peers.curlAndJq() / median,
                runs.get(0));
        return object(PAGES);
    }

    private void measureDiff(String object, double rebuild) {
        double diff = Timing.median(2, 5, run -> {
            String version = api.post(
                            "/api/recipes/p.issues", RECIPE.replace("comments,", "comments, run: " + run + ","))
                    .at("/version");
            api.get(object + "?limit=1").expect(200);
            return Timing.seconds(() -> assertThat(
                            api.get(object + "/diff?toVersion=" + version).number("/changed"))
                    .isEqualTo(PAGES * 100));
        });
        report("Diff with a version not yet built", "%.2f s: %.2f rebuilds", diff, diff / rebuild);
    }

    private void measureType(String object, String type, String recipe) {
        String typed = "/api/objects/" + type + "/same-units";
        api.post("/api/recipes/bench-" + type, "type: " + type + "\n" + recipe).json();
        api.put(
                        typed + "/stub",
                        "recipe: bench-" + type + "\nunits: "
                                + api.get(object + "/stub").at("/units"))
                .json();
        report("The same units as a `" + type + "`", "%.2f s", rebuild(typed, 1, 3));
        api.delete(typed).expect(204);
    }

    private void measureTenfold() {
        assertThat(fetch(10 * PAGES).number("/count")).isEqualTo(1000 * PAGES);
        double tenfold = rebuild(object(10 * PAGES), 1, 3);
        double rebuild = rebuild(object(PAGES), 1, 7);
        report("Ten times the workload", "%.1f s: %.1f times as long", tenfold, tenfold / rebuild);
        fetch(PAGES / 10).json();
        double small = append(object(PAGES / 10), 20_000);
        double large = append(object(10 * PAGES), 30_000);
        report(
                "Append a page and read a record",
                "%.1f ms on 1,000,000 records: %.2f times that on 10,000",
                large * 1000,
                large / small);
    }

    private double append(String object, int firstPage) {
        return Timing.median(30, 21, run -> {
            String page = Workload.page(firstPage + run);
            String key = Json.parse(page).at("/0/id").asText();
            return Timing.seconds(() -> {
                api.with("Content-Type", "application/json")
                        .post(object + "/units", page)
                        .expect(201);
                api.get(object + "/records/" + key).expect(200);
            });
        });
    }

    private double rebuild(String object, int warmUps, int runs) {
        return Timing.median(
                warmUps,
                runs,
                run -> Timing.seconds(
                        () -> assertThat(api.post(object + "/rebuild", "").number("/rejected"))
                                .isZero()));
    }

    /** The two routes take turns, so that neither gains from the other's warming up what they share. */
    private void measureRecord(String record) {
        List<Double> rates = new ArrayList<>();
        double share = Timing.median(4, 5, run -> {
            rates.add(requestsASecond(record));
            return rates.get(run) / requestsASecond("/actuator/health/liveness");
        });
        report("One record by key", "%.0f a second: %.2f of liveness", Timing.median(4, 5, rates::get), share);
    }

    private double requestsASecond(String path) {
        String output = Timing.shell("wrk -t1 -c16 -d3s " + api.base() + path);
        assertThat(output).doesNotContain("Non-2xx");
        return Double.parseDouble(output.replaceAll("(?s).*Requests/sec:\\s*(\\S+).*", "$1"));
    }

    private Reply fetch(int pages) {
        api.put("/api/connections/p/n" + pages, "config: {pages: " + pages + "}")
                .json();
        return api.get("/api/fetch/p/n" + pages + "?limit=1");
    }

    private static String object(int pages) {
        return "/api/objects/collection/p.n" + pages + ".issues";
    }

    private static void report(String measure, String format, Object... values) {
        System.out.println("| " + measure + " | " + String.format(Locale.ROOT, format, values) + " |");
    }
}
