package dev.reknit.access;

import java.net.InetAddress;
import java.util.Optional;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.stereotype.Component;

/** Whether keys are needed: always, except on a loopback address with no key set. */
@Component
public class AccessSettings {
    private final String adminKey;
    private final boolean loopback;

    AccessSettings(@Value("${reknit.api-key:}") String adminKey, ServerProperties server) {
        InetAddress address = server.getAddress();
        this.adminKey = adminKey.strip();
        this.loopback = address != null && address.isLoopbackAddress();
    }

    public boolean needsKey() {
        return !loopback || !adminKey.isEmpty();
    }

    Optional<String> adminKey() {
        return Optional.of(adminKey).filter(key -> !key.isEmpty());
    }
}
