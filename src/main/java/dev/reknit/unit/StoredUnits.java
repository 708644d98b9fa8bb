package dev.reknit.unit;

import jakarta.persistence.LockModeType;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;

interface StoredUnits extends Repository<StoredUnit, String> {
    @Query("select u from StoredUnit u where u.unitKey = :key and u.whole")
    Optional<StoredUnit> findWhole(String key);

    List<StoredUnit> findByUnitKeyIn(Collection<String> keys);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<StoredUnit> findLockedByUnitKey(String key);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    List<StoredUnit> findLockedByUnitKeyInOrderByUnitKey(Collection<String> keys);

    @Query("select u.unitKey from StoredUnit u where u.unitKey > :after order by u.unitKey")
    List<String> keysAfter(String after, Limit limit);

    @Query(
            "select new dev.reknit.unit.UnitSize(coalesce(sum(u.rawSize), 0), coalesce(sum(u.storedSize), 0)) from StoredUnit u where u.whole")
    UnitSize totalSize();

    @NativeQuery(
            "select cast(coalesce(sum(octet_length(frame)), 0) as bigint) from unit_segment where unit_key = :key and ordinal >= :ordinal")
    long storedSizeFrom(String key, int ordinal);

    @Modifying
    @Query("delete from Segment s where s.place.unitKey in :keys and s.place.ordinal >= :ordinal")
    void deleteSegmentsFrom(Collection<String> keys, int ordinal);

    @Modifying
    @Query("delete from StoredUnit u where u.unitKey in :keys")
    void deleteUnits(Collection<String> keys);
}
