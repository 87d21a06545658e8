import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

public class Values implements Serializable {
  private final boolean isDistributed;
  private final List<String> local;
  private final transient JavaRDD<String> spread;

  public Values(boolean isDistributed, List<String> local, JavaRDD<String> spread) {
    this.isDistributed = isDistributed;
    this.local = local;
    this.spread = spread;
  }

  long size() {
    if (isDistributed) {
      return spread.count();
    }
    return local.size();
  }

  long spreadSize() {
    return spread.count();
  }
}
