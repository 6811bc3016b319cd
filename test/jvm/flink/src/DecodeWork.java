import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.serialization.DeserializationSchema;
import org.apache.flink.table.data.RowData;
import org.apache.flink.util.Collector;

/** The benchmark's side in Java: one deserializer, going over the same messages again and again. */
final class DecodeWork implements Collector<RowData> {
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

  static Object run(JsonNode request) throws Exception {
    loaded.rowCount = 0;
    for (byte[] message : loaded.messages) loaded.deserializer.deserialize(message, loaded);
    return loaded.rowCount;
  }

  @Override
  public void collect(RowData row) {
    lastRow = row;
    rowCount++;
  }

  @Override
  public void close() {}
}
