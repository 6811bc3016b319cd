import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.flink.api.common.functions.util.ListCollector;
import org.apache.flink.api.common.serialization.DeserializationSchema;
import org.apache.flink.api.common.serialization.SerializationSchema;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.factories.DeserializationFormatFactory;
import org.apache.flink.table.factories.Factory;
import org.apache.flink.table.factories.FactoryUtil;
import org.apache.flink.table.factories.SerializationFormatFactory;
import org.apache.flink.table.runtime.connector.sink.SinkRuntimeProviderContext;
import org.apache.flink.table.runtime.connector.source.ScanRuntimeProviderContext;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.utils.LogicalTypeParser;
import org.apache.flink.table.types.utils.TypeConversions;

/** Encodes and decodes messages with formats found and made as Flink's Kafka connector does it. */
final class Formats {
  private static final ClassLoader LOADER = Formats.class.getClassLoader();

  static Object encode(JsonNode request) throws Exception {
    SerializationSchema<RowData> serializer =
        factory(SerializationFormatFactory.class, request)
            .createEncodingFormat(null, options(request))
            .createRuntimeEncoder(new SinkRuntimeProviderContext(false), dataType(request));
    serializer.open(null);
    LogicalType type = rowType(request);
    List<Object> outcomes = new ArrayList<>();
    for (JsonNode json : request.get("rows")) {
      RowData row = (RowData) FromJson.convert(json, type);
      outcomes.add(attempt(() -> serializer.serialize(row)));
    }
    return outcomes;
  }

  static Object decode(JsonNode request) throws Exception {
    LogicalType type = rowType(request);
    List<Object> outcomes = new ArrayList<>();
    for (JsonNode message : request.get("messages")) {
      // A deserializer may keep bytes of a message that it failed on, so each message gets its own.
      DeserializationSchema<RowData> deserializer = deserializer(request);
      outcomes.add(
          attempt(
              () -> {
                List<RowData> rows = new ArrayList<>();
                deserializer.deserialize(LineServer.bytes(message), new ListCollector<>(rows));
                return rows.stream().map(row -> ToJson.convert(row, type)).toList();
              }));
    }
    return outcomes;
  }

  static DeserializationSchema<RowData> deserializer(JsonNode request) throws Exception {
    DeserializationSchema<RowData> deserializer =
        factory(DeserializationFormatFactory.class, request)
            .createDecodingFormat(null, options(request))
            .createRuntimeDecoder(ScanRuntimeProviderContext.INSTANCE, dataType(request));
    deserializer.open(null);
    return deserializer;
  }

  private static Map<String, Object> attempt(Callable<Object> work) {
    try {
      return Collections.singletonMap("value", work.call());
    } catch (Exception failure) {
      return Map.of("error", LineServer.describe(failure));
    }
  }

  private static <T extends Factory> T factory(Class<T> kind, JsonNode request) {
    return FactoryUtil.discoverFactory(LOADER, kind, request.get("format").asText());
  }

  private static Configuration options(JsonNode request) {
    return Configuration.fromMap(LineServer.strings(request.path("options")));
  }

  private static LogicalType rowType(JsonNode request) {
    return LogicalTypeParser.parse("ROW<" + request.get("columns").asText() + "> NOT NULL", LOADER);
  }

  private static DataType dataType(JsonNode request) {
    return TypeConversions.fromLogicalToDataType(rowType(request));
  }
}
