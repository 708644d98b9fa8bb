package dev.reknit.connection;

import jakarta.persistence.Embeddable;

@Embeddable
public record ConnectionId(String provider, String id) {
    @Override
    public String toString() {
        return provider + "/" + id;
    }
}
