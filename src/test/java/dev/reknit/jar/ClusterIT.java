package dev.reknit.jar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.reknit.testing.Api;
import dev.reknit.testing.FakeServer;
import dev.reknit.testing.FakeServer.Said;
import dev.reknit.testing.InProcess;
import dev.reknit.testing.Jar;
import dev.reknit.testing.Parallel;
import dev.reknit.testing.Reply;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Two instances on one PostgreSQL. */
@Tag("full")
class ClusterIT {
    private final int port = Jar.freePort();
    private final Path pgData = InProcess.newHome().resolve("pg");
    private final List<Jar> jars = Stream.generate(() -> new Jar(InProcess.newHome())
                    .with("SPRING_DATASOURCE_URL", "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=postgres")
                    .with("REKNIT_SECRET_KEY", "shared"))
            .limit(2)
            .toList();
    private final FakeServer server = new FakeServer();
    private EmbeddedPostgres postgres;

    @AfterEach
    void stop() throws IOException {
        jars.forEach(Jar::close);
        server.close();
        postgres.close();
    }

    @Test
    void sharesTheWorkAndOutlivesAnInstanceAndTheDatabase() throws IOException {
        startPostgres();
        List<Api> apis = Parallel.times(2, i -> jars.get(i).start());
        apis.get(0)
                .put(
                        "/api/providers/p",
                        "baseUrl: " + server.url()
                                + "\nauth: {kind: oauth2-client, tokenUrl: /token}\nparams: {n: {}}\ntimeout: PT2M\n"
                                + "resources: {items: {path: '/{n}', pagination: {kind: link}}}")
                .json();

        oneTokenCallAndOneFetchATick(apis);
        concurrentPushesAllLandAndAPromotionIsSharedAndSeenAtOnce(apis);
        postgres.close();
        apis.get(0).get("/api/objects").isProblem(503, "database-unavailable");
        startPostgres();
        apis.forEach(api -> await().atMost(Duration.ofMinutes(1))
                .until(() -> api.get("/api/fetch/file/samples").status() == 200));
        aDeadInstancesFetchIsFinishedByTheOther(apis);
    }

    private void oneTokenCallAndOneFetchATick(List<Api> apis) {
        server.answers(
                request -> Said.json(request.path().equals("/token") ? "{'access_token':'made-up-token'}" : "[1]"));
        String secrets = "secrets: {clientId: a, clientSecret: made-up}\n";
        apis.get(1).put("/api/connections/p/c", secrets).json();
        Parallel.times(10, i -> apis.get(i % 2).get("/api/fetch/p/c?n=" + i).expect(200));
        assertThat(server.uris()).containsOnlyOnce("/token");

        apis.get(0)
                .put("/api/connections/p/s", secrets + "config: {n: tick}\nschedules: {items: PT3S}")
                .json();
        Supplier<List<Long>> ticks = () -> server.requests().stream()
                .filter(request -> request.path().equals("/tick"))
                .map(request -> request.time().getEpochSecond() / 3)
                .toList();
        await().atMost(Duration.ofMinutes(1)).until(() -> ticks.get().size() >= 4);
        apis.get(1).delete("/api/connections/p/s").expect(204);
        assertThat(ticks.get()).doesNotHaveDuplicates();
    }

    private void concurrentPushesAllLandAndAPromotionIsSharedAndSeenAtOnce(List<Api> apis) {
        Parallel.times(
                20,
                i -> apis.get(i % 2)
                        .push("/api/objects/collection/both", "[" + i + "]")
                        .expect(201));
        assertThat(apis.get(0).get("/api/objects/collection/both").jq("(.data | sort) == [range(20)]"))
                .isEqualTo("true");

        apis.get(0).post("/api/recipes/r", "steps: [map: '1']").json();
        apis.get(0).post("/api/recipes/r", "steps: [map: '[range(300)] | add']").json();
        String page = "[" + ("'" + "x".repeat(100) + "',").repeat(11_000) + "1]";
        IntStream.range(0, 8)
                .forEach(i -> apis.get(i % 2)
                        .push("/api/objects/collection/o" + i + "?recipe=r", page)
                        .expect(201));
        apis.get(0).post("/api/recipes/r/promote", "version: 2").expect(200);

        for (Api api : apis) {
            assertThat(api.get("/api/objects/collection/o1?limit=1").at("/data"))
                    .isEqualTo("[44850]");
            assertThat(api.get("/actuator/prometheus").text())
                    .contains("reknit_jobs_seconds_count{kind=\"check\",state=\"succeeded\"}");
        }
    }

    private void aDeadInstancesFetchIsFinishedByTheOther(List<Api> apis) {
        // With one instance stopped it is known which runs the fetch.
        jars.get(1).stop();
        server.requests().clear();
        server.answers(request -> {
            Thread.sleep(server.requests().size() == 2 ? 120_000 : 0);
            return request.page() == 1 ? Said.json("[1]").next("?page=2") : Said.json("[2]");
        });
        Reply accepted = apis.get(0).with("Prefer", "wait=2").get("/api/fetch/p/c?n=held");
        jars.get(1).start();

        jars.get(0).kill();

        assertThat(apis.get(1).awaitJob(accepted, "succeeded").number("/result/object/count"))
                .isEqualTo(2);
        assertThat(server.requests()).extracting(FakeServer.Asked::page).containsExactly(1, 2, 2);
    }

    private void startPostgres() throws IOException {
        postgres = EmbeddedPostgres.builder()
                .setPort(port)
                .setDataDirectory(pgData)
                .setCleanDataDirectory(false)
                .start();
    }
}
