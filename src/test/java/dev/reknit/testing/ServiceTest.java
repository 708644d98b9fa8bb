package dev.reknit.testing;

import java.net.URL;
import org.junit.jupiter.api.AutoClose;

/** The base of tests that call the shared service over HTTP, with a fake provider and a name of their own. */
public abstract class ServiceTest {
    // -Dtest.url=http://localhost:8080 aims these tests at a running jar.
    private static final String URL = System.getProperty("test.url");

    protected final Api api = URL == null ? InProcess.shared().api() : new Api(URL);
    protected final String name = Api.unique();

    @AutoClose
    protected final FakeServer server = new FakeServer();

    /** Declares a provider on the fake server whose one resource is {@code items}, and connects to it. */
    protected final void declare(String resource) {
        declare("", resource, "{}");
    }

    /** @param top further top-level YAML */
    protected final void declare(String top, String resource, String connection) {
        api.put(
                        "/api/providers/" + name,
                        "baseUrl: " + server.url() + "/v3\n" + top + "\nresources:\n  items: {" + resource + "}")
                .json();
        api.put("/api/connections/" + name + "/c", connection).json();
    }

    protected final String fetchUrl() {
        return "/api/fetch/" + name + "/c";
    }

    protected final Reply fetch() {
        return api.get(fetchUrl());
    }

    protected final String fetched() {
        return "/api/objects/collection/" + name + ".c.items";
    }

    /** Posts a version of the recipe that has this test's name. */
    protected final Reply recipe(String yaml) {
        return api.post("/api/recipes/" + name, yaml).expect(201);
    }

    protected final Reply promote(String body) {
        return api.post("/api/recipes/" + name + "/promote", body);
    }
}
