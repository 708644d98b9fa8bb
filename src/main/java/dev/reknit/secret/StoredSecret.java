package dev.reknit.secret;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "secret")
class StoredSecret {
    @Id
    private String owner;

    private byte[] sealed;

    protected StoredSecret() {}

    StoredSecret(String owner, byte[] sealed) {
        this.owner = owner;
        this.sealed = sealed;
    }

    String owner() {
        return owner;
    }

    byte[] sealed() {
        return sealed;
    }

    void reseal(byte[] fresh) {
        sealed = fresh;
    }
}
