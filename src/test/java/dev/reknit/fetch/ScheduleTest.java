package dev.reknit.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.reknit.connection.Schedule;
import dev.reknit.testing.FakeServer;
import dev.reknit.testing.InProcess;
import dev.reknit.testing.ServiceTest;
import java.time.Instant;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.simple.JdbcClient;

@Tag("storage")
class ScheduleTest extends ServiceTest {
    @Test
    void aScheduleFetchesUntilItIsRemoved() {
        server.answers(request -> FakeServer.Said.json("[" + server.requests().size() + "]"));
        declare("", "path: /items", "schedules: {items: PT1S}");

        await().until(() -> server.requests().size() >= 2);
        api.put("/api/connections/" + name + "/c", "{}").json();

        JdbcClient jdbc = InProcess.shared().context().getBean(JdbcClient.class);
        await().until(() -> jdbc.sql("select task_instance from scheduled_tasks where task_name = 'schedule'")
                .query(String.class)
                .list()
                .isEmpty());
        assertThat(api.get(fetched()).number("/count")).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "PT15M, 2024-01-01T10:15:00Z",
        "0 6 * * *, 2024-01-02T06:00:00Z",
        "*/20 * * * * *, 2024-01-01T10:07:20Z",
        "@daily, 2024-01-02T00:00:00Z"
    })
    void findsTheNextTick(String text, Instant next) {
        assertThat(Schedule.parse(text).after(Instant.parse("2024-01-01T10:07:00Z")))
                .isEqualTo(next);
    }
}
