package dev.reknit.access;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.Instant;

@Entity
class ApiKey {
    @Id
    private String name;

    @Enumerated(EnumType.STRING)
    private Role role;

    @SuppressWarnings("UnusedVariable") // Queries read it.
    private String keyHash;

    private Instant createdAt;

    protected ApiKey() {}

    ApiKey(String name, Role role, String keyHash, Instant createdAt) {
        this.name = name;
        this.role = role;
        this.keyHash = keyHash;
        this.createdAt = createdAt;
    }

    Caller caller() {
        return new Caller(name, role);
    }

    ApiKeys.Listed listed() {
        return new ApiKeys.Listed(name, role, createdAt);
    }
}
