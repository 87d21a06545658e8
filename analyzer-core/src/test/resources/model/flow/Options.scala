case class Options(table: String = "", mode: String = "append")

object Parsing {
  def run(parse: (Options, (String, Options) => Options) => Options): Unit = {
    val options = parse(Options(), (name, earlier) => earlier.copy(table = name))
    val table = options.table // value: unknown
    val mode = options.mode // value: "append"
    val count = 3
    val formatted = "LIMIT %d -- 100%% of %s".format(count, table) // value: "LIMIT 3 -- 100% of ?"
    val interpolated = f"LIMIT $count%d" // value: "LIMIT 3"
  }
}
