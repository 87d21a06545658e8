package dev.firebreak.internal.rules.driver.dates;

/** A kind of mistake in a pattern, gravest first. */
enum Slip {
    MINUTE_FOR_MONTH(
            "is the minute, and stands where the month belongs. Formatting prints minutes there, and parsing gives January or fails"),
    MONTH_FOR_MINUTE("is the month, and stands where the minute belongs"),
    WEEKDAY_FOR_YEAR(
            "is not the year in Spark: Spark 3 and later refuse it, and the legacy parser takes it for the day of the week"),
    WEEK_YEAR_IN_DATE(
            "is the week-based year: Spark 3 and later refuse it, and the legacy parser gives wrong dates with it"),
    WEEK_YEAR_ALONE(
            "is the week-based year: Spark 3 and later refuse it, and to the legacy parser the last days of December can lie in the next year"),
    WEEK_BASED("is week-based, and Spark 3 and later refuse it unless `spark.sql.legacy.timeParserPolicy` is `LEGACY`"),
    DAY_OF_YEAR("is the day of the year, which is that of the month only in January"),
    FRACTION_FOR_SECOND("is a fraction of a second, and stands where the seconds belong"),
    HALF_DAY("counts only twelve hours, and no `a` tells the morning from the afternoon");

    private final String meaning;

    Slip(String meaning) {
        this.meaning = meaning;
    }

    /** What follows the letters in a sentence. */
    String meaning() {
        return meaning;
    }
}
