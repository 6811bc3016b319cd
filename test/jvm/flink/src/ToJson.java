import static org.apache.flink.table.types.logical.utils.LogicalTypeChecks.getPrecision;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.table.data.ArrayData;
import org.apache.flink.table.data.DecimalData;
import org.apache.flink.table.data.MapData;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.data.TimestampData;
import org.apache.flink.table.types.logical.IntType;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.RowType;

/** Flink's internal values as rowcast would hold them, in the tagged JSON of tagged-json.mjs. */
final class ToJson {
  static Object convert(Object value, LogicalType type) {
    if (value == null) return null;
    return switch (type.getTypeRoot()) {
      case BOOLEAN, TINYINT, SMALLINT, INTEGER -> value;
      case BIGINT -> Map.of("$bigint", value.toString());
      case FLOAT, DOUBLE -> Map.of("$number", Double.toString(((Number) value).doubleValue()));
      case DECIMAL -> ((DecimalData) value).toBigDecimal().toPlainString();
      case CHAR, VARCHAR -> value.toString();
      case BINARY, VARBINARY -> Map.of("$bytes", value);
      case DATE -> LocalDate.ofEpochDay((int) value).toString();
      case TIME_WITHOUT_TIME_ZONE -> time(LocalTime.ofNanoOfDay((int) value * 1_000_000L), type);
      case TIMESTAMP_WITHOUT_TIME_ZONE -> timestamp((TimestampData) value, type);
      case TIMESTAMP_WITH_LOCAL_TIME_ZONE -> timestamp((TimestampData) value, type) + "Z";
      case ARRAY -> list((ArrayData) value, type.getChildren().get(0));
      case MAP, MULTISET -> Map.of("$map", entries((MapData) value, type));
      case ROW -> fields((RowData) value, (RowType) type);
      default -> throw new IllegalArgumentException("rowcast has no value of type " + type);
    };
  }

  /** A MULTISET is held as a map from element to count. */
  static LogicalType mapValueType(LogicalType type) {
    return type.getChildren().size() == 2 ? type.getChildren().get(1) : new IntType();
  }

  /** Digits beyond the type's precision are shown when Flink holds them, so that no test overlooks them. */
  private static String time(LocalTime time, LogicalType type) {
    DateTimeFormatter format =
        new DateTimeFormatterBuilder()
            .appendPattern("HH:mm:ss")
            .appendFraction(ChronoField.NANO_OF_SECOND, getPrecision(type), 9, true)
            .toFormatter();
    return time.format(format);
  }

  private static String timestamp(TimestampData value, LogicalType type) {
    LocalDateTime timestamp = value.toLocalDateTime();
    return timestamp.toLocalDate() + "T" + time(timestamp.toLocalTime(), type);
  }

  private static List<Object> list(ArrayData array, LogicalType element) {
    // Flink's formats may put NULL where the type forbids it.
    ArrayData.ElementGetter getter = ArrayData.createElementGetter(element.copy(true));
    List<Object> list = new ArrayList<>();
    for (int i = 0; i < array.size(); i++) list.add(convert(getter.getElementOrNull(array, i), element));
    return list;
  }

  private static List<Object> entries(MapData map, LogicalType type) {
    List<Object> keys = list(map.keyArray(), type.getChildren().get(0));
    List<Object> values = list(map.valueArray(), mapValueType(type));
    List<Object> entries = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) entries.add(Arrays.asList(keys.get(i), values.get(i)));
    return entries;
  }

  private static Map<String, Object> fields(RowData row, RowType type) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < type.getFieldCount(); i++) {
      Object value = RowData.createFieldGetter(type.getTypeAt(i).copy(true), i).getFieldOrNull(row);
      fields.put(type.getFieldNames().get(i), convert(value, type.getTypeAt(i)));
    }
    return fields;
  }
}
