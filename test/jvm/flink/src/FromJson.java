import static org.apache.flink.table.types.logical.utils.LogicalTypeChecks.getPrecision;
import static org.apache.flink.table.types.logical.utils.LogicalTypeChecks.getScale;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.table.data.DecimalData;
import org.apache.flink.table.data.GenericArrayData;
import org.apache.flink.table.data.GenericMapData;
import org.apache.flink.table.data.GenericRowData;
import org.apache.flink.table.data.StringData;
import org.apache.flink.table.data.TimestampData;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.RowType;

/** rowcast's values, in the tagged JSON of tagged-json.mjs, as Flink's internal ones. */
final class FromJson {
  static Object convert(JsonNode json, LogicalType type) {
    if (json.isNull()) return null;
    String text = json.asText();
    return switch (type.getTypeRoot()) {
      case BOOLEAN -> json.booleanValue();
      case TINYINT -> Byte.valueOf(text);
      case SMALLINT -> Short.valueOf(text);
      case INTEGER -> Integer.valueOf(text);
      case BIGINT -> Long.valueOf(json.get("$bigint").asText());
      case FLOAT -> Float.valueOf((float) number(json));
      case DOUBLE -> Double.valueOf(number(json));
      case DECIMAL -> DecimalData.fromBigDecimal(new BigDecimal(text), getPrecision(type), getScale(type));
      case CHAR, VARCHAR -> StringData.fromString(text);
      case BINARY, VARBINARY -> Base64.getDecoder().decode(json.get("$bytes").asText());
      case DATE -> (int) LocalDate.parse(text).toEpochDay();
      case TIME_WITHOUT_TIME_ZONE -> (int) (LocalTime.parse(text).toNanoOfDay() / 1_000_000);
      case TIMESTAMP_WITHOUT_TIME_ZONE -> TimestampData.fromLocalDateTime(LocalDateTime.parse(text));
      case TIMESTAMP_WITH_LOCAL_TIME_ZONE -> TimestampData.fromInstant(Instant.parse(text));
      case ARRAY -> array(json, type.getChildren().get(0));
      case MAP, MULTISET -> map(json.get("$map"), type);
      case ROW -> row(json, (RowType) type);
      default -> throw new IllegalArgumentException("rowcast has no value of type " + type);
    };
  }

  private static double number(JsonNode json) {
    return Double.parseDouble((json.isObject() ? json.get("$number") : json).asText());
  }

  private static GenericArrayData array(JsonNode json, LogicalType element) {
    List<Object> elements = new ArrayList<>();
    for (JsonNode item : json) elements.add(convert(item, element));
    return new GenericArrayData(elements.toArray());
  }

  private static GenericMapData map(JsonNode entries, LogicalType type) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (JsonNode entry : entries) {
      map.put(convert(entry.get(0), type.getChildren().get(0)), convert(entry.get(1), ToJson.mapValueType(type)));
    }
    return new GenericMapData(map);
  }

  private static GenericRowData row(JsonNode json, RowType type) {
    return GenericRowData.of(
        type.getFields().stream().map(field -> convert(json.get(field.getName()), field.getType())).toArray());
  }
}
