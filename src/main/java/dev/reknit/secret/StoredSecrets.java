package dev.reknit.secret;

import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.repository.Repository;

interface StoredSecrets extends Repository<StoredSecret, String> {
    Optional<StoredSecret> findById(String owner);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<StoredSecret> findLockedByOwner(String owner);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    List<StoredSecret> findAllByOrderByOwner();

    void deleteById(String owner);
}
