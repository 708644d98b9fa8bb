package dev.reknit.jar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.reknit.testing.Api;
import dev.reknit.testing.FakeServer;
import dev.reknit.testing.FakeServer.Said;
import dev.reknit.testing.InProcess;
import dev.reknit.testing.Jar;
import dev.reknit.testing.Parallel;
import dev.reknit.testing.Postgres;
import dev.reknit.testing.Reply;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("full")
class CrashIT {
    private static final int ROUNDS = Integer.getInteger("crash.rounds", 20);
    private static final String PUSHED = "/api/objects/collection/pushed";

    @AutoClose
    private final Jar jar = new Jar(InProcess.newHome());

    @AutoClose
    private final FakeServer server = new FakeServer();

    @ParameterizedTest
    @ValueSource(strings = {"h2", "postgresql"})
    void killsUnderLoadLoseNothingThatWasAcknowledged(String database) throws InterruptedException {
        Api api = jar.with(
                        "SPRING_DATASOURCE_URL", database.equals("h2") ? "" : Postgres.jdbcUrl(Postgres.newDatabase()))
                .start();
        AtomicInteger next = new AtomicInteger();
        server.answers(request -> request.page() < 3
                ? Said.json("[" + next.incrementAndGet() + "]").next("?page=" + (request.page() + 1))
                : Said.json("[]"));
        api.put(
                        "/api/providers/p",
                        "baseUrl: " + server.url()
                                + "\nparams: {n: {}}\nresources: {items: {path: '/{n}', pagination: {kind: link}}}")
                .json();
        api.put("/api/connections/p/c", "{}").json();
        Set<Integer> pushes = ConcurrentHashMap.newKeySet();
        Map<String, String> fetches = new ConcurrentHashMap<>();
        Random random = new Random(1);

        for (int round = 0; round < ROUNDS; round++) {
            int fetchesBefore = fetches.size();
            int pushesBefore = pushes.size();
            String url = "/api/fetch/p/c?n=" + round;
            CompletableFuture<?> load = Parallel.start(() -> Parallel.times(
                    4,
                    worker -> untilKilled(() -> {
                        if (worker == 0) {
                            Reply fetched = api.get(url);
                            fetches.put(
                                    "/api/objects/collection/" + fetched.at("/id") + "/rebuild?revision="
                                            + fetched.at("/revision"),
                                    fetched.at("/digest"));
                        } else {
                            int number = next.incrementAndGet();
                            api.push(PUSHED, "[" + number + "]").expect(201);
                            pushes.add(number);
                        }
                    })));
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> (fetches.size() > fetchesBefore && pushes.size() > pushesBefore) || load.isDone());
            Thread.sleep(random.nextInt(800));
            jar.kill();
            load.join();
            jar.start();
            assertThat(api.get(PUSHED + "?format=ndjson")
                            .expect(200)
                            .text()
                            .lines()
                            .map(Integer::valueOf))
                    .as("after kill %d", round + 1)
                    .doesNotHaveDuplicates()
                    .containsAll(pushes);
        }
        fetches.forEach((rebuild, digest) ->
                assertThat(api.post(rebuild, "").at("/digest")).isEqualTo(digest));
        api.get("/api/objects")
                .json()
                .forEach(object -> api.post(
                                "/api/objects/collection/" + object.get("id").asText() + "/rebuild", "")
                        .expect(200));
    }

    @Test
    void aPromotionOfAHundredThousandRecordsIsSeenWholeAndOutlivesAKill() {
        String object = "/api/objects/collection/big";
        Api api = jar.start();
        // The later versions are slow on purpose, so that there is a middle to be killed in.
        for (int version = 1; version <= 3; version++) {
            api.post(
                            "/api/recipes/r",
                            "key: .id\nsteps: [map: '{id, v: %d, work: ([range(%d)] | add)}']"
                                    .formatted(version, version * version * 10))
                    .json();
        }
        IntStream.range(0, 100)
                .forEach(page -> api.push(
                                object + "?recipe=r",
                                IntStream.range(0, 1000)
                                        .mapToObj(i -> "{'id':" + (page * 1000 + i) + "}")
                                        .toList()
                                        .toString())
                        .expect(201));
        AtomicInteger appended = new AtomicInteger(100_000);
        Set<String> versionsSeen = ConcurrentHashMap.newKeySet();
        CompletableFuture<?> others = Parallel.start(() -> Parallel.times(
                2,
                worker -> untilKilled(() -> {
                    if (worker == 0) {
                        api.push(object, "[{'id':" + appended.getAndIncrement() + "}]")
                                .expect(201);
                    } else {
                        Reply page = api.get(object + "?offset=99500");
                        assertThat(page.jq("[.data[].v] | unique")).isEqualTo("[" + page.at("/recipe/version") + "]");
                        versionsSeen.add(page.at("/recipe/version"));
                    }
                })));

        api.post("/api/recipes/r/promote", "version: 2").expect(200);
        await().until(() -> versionsSeen.size() == 2 || others.isDone());
        Reply accepted = api.with("Prefer", "respond-async").post("/api/recipes/r/promote", "version: 3");
        await().pollInterval(Duration.ofMillis(20))
                .until(() -> api.get(accepted.header("Location")).number("/done") > 10);
        jar.kill();
        others.join();
        jar.start();

        assertThat(versionsSeen).containsOnly("1", "2");
        assertThat(api.get("/api/recipes/r").number("/activeVersion")).isEqualTo(2);
        api.awaitJob(accepted, "succeeded");
        assertThat(api.get(object + "?offset=99500").jq("[.data[].v] | unique")).isEqualTo("[3]");
    }

    @Test
    void aKilledFetchGoesOnFromItsLastPageAndAQueuedWebhookStillArrives() {
        int port = Jar.freePort();
        Api api = jar.start();
        api.put(
                        "/api/channels/webhook/w",
                        "config: {url: 'http://127.0.0.1:" + port
                                + "'}\nsecrets: {secret: whsec_c2VjcmV0}\nevents: [object.changed]")
                .json();
        api.push(PUSHED, "[1]").expect(201);
        server.answers(request -> {
            Thread.sleep(request.page() == 3 && server.requests().size() == 3 ? 60_000 : 0);
            return request.page() < 4
                    ? Said.json("[" + request.page() + "]").next("?page=" + (request.page() + 1))
                    : Said.json("[4]");
        });
        api.put(
                        "/api/providers/p",
                        "baseUrl: " + server.url() + "\nresources: {items: {path: /, pagination: {kind: link}}}")
                .json();
        api.put("/api/connections/p/c", "{}").json();
        Reply accepted = api.with("Prefer", "wait=3").get("/api/fetch/p/c");
        await().until(() -> api.get("/api/channels/webhook/w").number("/lastDelivery/attempts") > 0);

        jar.kill();
        try (FakeServer receiver = new FakeServer(port)) {
            receiver.answers(request -> Said.status(204, ""));
            jar.start();

            assertThat(api.awaitJob(accepted, "succeeded").number("/result/object/count"))
                    .isEqualTo(4);
            assertThat(server.requests()).extracting(FakeServer.Asked::page).containsExactly(1, 2, 3, 3, 4);
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> receiver.requests().stream()
                            .anyMatch(request -> request.body().contains("\"id\":\"pushed\"")));
        }
    }

    private static boolean untilKilled(Runnable work) {
        try {
            while (true) {
                work.run();
            }
        } catch (UncheckedIOException killed) {
            return true;
        }
    }
}
