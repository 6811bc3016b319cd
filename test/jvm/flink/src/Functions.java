import org.apache.flink.table.annotation.DataTypeHint;
import org.apache.flink.table.annotation.FunctionHint;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.table.functions.TableFunction;
import org.apache.flink.types.Row;

/** User functions for the query tests, which have twins in JavaScript. */
public final class Functions {
  public static final class Bracket extends ScalarFunction {
    public String eval(String text) {
      return "[" + text + "]";
    }
  }

  @FunctionHint(output = @DataTypeHint("ROW<word STRING, size INT>"))
  public static final class Words extends TableFunction<Row> {
    public void eval(String text) {
      if (text == null) return;
      for (String word : text.split(" ")) {
        if (!word.isEmpty()) collect(Row.of(word, word.length()));
      }
    }
  }
}
