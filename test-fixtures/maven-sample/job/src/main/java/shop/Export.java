package shop;

import org.apache.spark.api.java.JavaSparkContext;

public final class Export {
    public static void main(String[] args) {
        System.out.println("café: " + Tables.sales(new JavaSparkContext()).collect());
    }
}
