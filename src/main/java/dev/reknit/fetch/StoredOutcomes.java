package dev.reknit.fetch;

import java.util.List;
import java.util.Optional;
import org.springframework.data.repository.Repository;

interface StoredOutcomes extends Repository<StoredOutcome, String> {
    Optional<StoredOutcome> findById(String objectId);

    List<StoredOutcome> findAllByOrderByObjectId();

    void save(StoredOutcome outcome);
}
