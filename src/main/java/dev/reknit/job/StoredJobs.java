package dev.reknit.job;

import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;

interface StoredJobs extends Repository<StoredJob, Long> {
    Optional<StoredJob> findById(long id);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<StoredJob> findLockedById(long id);

    Optional<StoredJob> findBySharingKey(String sharingKey);

    long countBySharingKeyIsNotNull();

    List<StoredJob> findAllByOrderByIdDesc(Limit limit);

    List<StoredJob> findByFinishedAtIsNullOrderById();

    @Modifying
    @Query("delete from StoredJob j where j.finishedAt < :cutoff")
    void deleteFinishedBefore(Instant cutoff);
}
