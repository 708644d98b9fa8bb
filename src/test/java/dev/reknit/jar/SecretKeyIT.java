package dev.reknit.jar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reknit.testing.Api;
import dev.reknit.testing.FakeServer;
import dev.reknit.testing.InProcess;
import dev.reknit.testing.Jar;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("full")
class SecretKeyIT {
    @AutoClose
    private final Jar jar = new Jar(InProcess.newHome());

    @AutoClose
    private final FakeServer server = new FakeServer();

    @Test
    void aWrongKeyStopsTheStartAndARotationKeepsTheSecrets() throws InterruptedException {
        server.answers(request -> FakeServer.Said.json("[]"));
        Api api = jar.with("REKNIT_SECRET_KEY", "first").start();
        api.put(
                        "/api/connections/gitlab/c",
                        "config: {project: 1, baseUrl: '" + server.url() + "'}\nsecrets: {token: kept-token}")
                .json();
        jar.stop();

        assertThat(jar.with("REKNIT_SECRET_KEY", "second").run()).isNotZero();
        assertThat(jar.log()).contains("The secret key is not the one", "REKNIT_PREVIOUS_SECRET_KEY");
        jar.with("REKNIT_PREVIOUS_SECRET_KEY", "first").start();
        jar.kill();
        jar.with("REKNIT_PREVIOUS_SECRET_KEY", "")
                .start()
                .get("/api/fetch/gitlab/c")
                .json();

        assertThat(server.last().header("Authorization")).isEqualTo("Bearer kept-token");
    }

    @Test
    void anAddressThatOthersCanReachGetsAKeyThatIsShownOnce() {
        Api api = jar.with("SERVER_ADDRESS", "0.0.0.0").start();
        Supplier<List<String>> shown = () -> Pattern.compile("rk_[\\w-]+")
                .matcher(jar.log())
                .results()
                .map(MatchResult::group)
                .toList();

        api.get("/api/objects").expect(401);
        jar.kill();
        jar.start();

        assertThat(shown.get()).hasSize(1);
        api.withKey(shown.get().get(0)).get("/api/keys").expect(200);
    }
}
