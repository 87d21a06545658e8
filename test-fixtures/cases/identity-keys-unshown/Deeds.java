package cases.unshownkeys;

import java.io.Serializable;
import java.util.Objects;
import org.apache.commons.lang3.builder.HashCodeBuilder;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;

public class Deeds {
  enum Use { FARM, HOUSE }

  static class Folio implements Serializable {
    int page;

    @Override public int hashCode() { return page; }
  }

  static class Zone implements Serializable {
    Use use;

    Use getUse() { return use; }
    @Override public int hashCode() { return Objects.hash(getUse()); }
    @Override public boolean equals(Object other) { return other instanceof Zone && ((Zone) other).use == use; }
  }

  static class Permit implements Serializable {
    Use use;

    @Override public int hashCode() { return new HashCodeBuilder().append(use).toHashCode(); }
    @Override public boolean equals(Object other) { return other instanceof Permit && ((Permit) other).use == use; }
  }

  static class Seal implements Serializable {
    byte[] mark;

    @Override public int hashCode() { return new HashCodeBuilder().append(mark).toHashCode(); }
    @Override public boolean equals(Object other) { return other instanceof Seal && Objects.deepEquals(((Seal) other).mark, mark); }
  }

  void group(JavaPairRDD<Folio, Long> folios, JavaPairRDD<Zone, Long> zones, JavaPairRDD<Permit, Long> permits, JavaPairRDD<Seal, Long> seals) {
    folios.groupByKey(); // expect: identity-hash-key
    folios.partitionBy(new HashPartitioner(4)); // clean: identity-hash-key
    zones.groupByKey(); // expect: identity-hash-key
    permits.groupByKey(); // expect: identity-hash-key
    seals.groupByKey(); // clean: identity-hash-key
  }
}
