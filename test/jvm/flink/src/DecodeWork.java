import com.fasterxml.jackson.databind.JsonNode;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.serialization.DeserializationSchema;
import org.apache.flink.table.data.RowData;
import org.apache.flink.util.Collector;

/** The benchmark's side in Java: one deserializer, going over the same messages again and again. */
final class DecodeWork implements Collector<RowData> {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static DecodeWork loaded;

  private final DeserializationSchema<RowData> deserializer;
  private final List<byte[]> messages = new ArrayList<>();
  private long rowCount;
  // Kept so that the compiler cannot leave out the building of rows.
  private RowData lastRow;

  private DecodeWork(JsonNode request) throws Exception {
    deserializer = Formats.deserializer(request);
    for (JsonNode message : request.get("messages")) messages.add(LineServer.bytes(message));
  }

  static Object load(JsonNode request) throws Exception {
    loaded = new DecodeWork(request);
    return null;
  }

  static Object time(JsonNode request) throws Exception {
    loaded.rowCount = 0;
    long start = THREADS.getCurrentThreadCpuTime();
    for (int passes = request.get("passes").asInt(); passes > 0; passes--) loaded.decodeAll();
    return Map.of("cpuSeconds", (THREADS.getCurrentThreadCpuTime() - start) / 1e9, "rowCount", loaded.rowCount);
  }

  private void decodeAll() throws Exception {
    for (byte[] message : messages) deserializer.deserialize(message, this);
  }

  @Override
  public void collect(RowData row) {
    lastRow = row;
    rowCount++;
  }

  @Override
  public void close() {}
}
