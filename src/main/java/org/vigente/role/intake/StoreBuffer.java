package org.vigente.role.intake;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.Options;

/** Sets how much of each partition's store RocksDB gathers in memory before it writes a file. Streams makes it. */
public final class StoreBuffer implements RocksDBConfigSetter {
    private static final String SETTING = "store.buffer.bytes";

    @Override
    public void setConfig(String store, Options options, Map<String, Object> settings) {
        Object bytes = settings.get(SETTING);
        if (bytes != null) {
            options.setWriteBufferSize(Long.parseLong(bytes.toString()));
        }
    }

    @Override
    public void close(String store, Options options) {}
}
