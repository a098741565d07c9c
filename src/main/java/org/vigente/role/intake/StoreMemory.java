package org.vigente.role.intake;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WriteBufferManager;

/**
 * Bounds RocksDB's memory, which lies outside the heap. Left alone, each partition's store takes up to 98 MB. Here they all
 * share one cache, to which their indexes and unwritten data are charged. Streams makes this class.
 */
public final class StoreMemory implements RocksDBConfigSetter {
    private static final String BUFFER_SETTING = "store.buffer.bytes";
    private static final long ALL_BYTES = 128L << 20;
    private static final long UNWRITTEN_BYTES = 64L << 20;

    /** Apart, since RocksDB's library is loaded only by the time that a store opens. They last as long as the process. */
    private static final class SharedMemory {
        static final Cache CACHE = new LRUCache(ALL_BYTES, -1, false, 0.2);
        static final WriteBufferManager BUFFERS = new WriteBufferManager(UNWRITTEN_BYTES, CACHE);
    }

    @Override
    public void setConfig(String store, Options options, Map<String, Object> settings) {
        var table = (BlockBasedTableConfig) options.tableFormatConfig();
        table.setBlockCache(SharedMemory.CACHE);
        table.setCacheIndexAndFilterBlocks(true);
        table.setCacheIndexAndFilterBlocksWithHighPriority(true);
        options.setTableFormatConfig(table);
        options.setWriteBufferManager(SharedMemory.BUFFERS);
        Object bytes = settings.get(BUFFER_SETTING);
        if (bytes != null) {
            options.setWriteBufferSize(Long.parseLong(bytes.toString()));
        }
    }

    @Override
    public void close(String store, Options options) {}
}
