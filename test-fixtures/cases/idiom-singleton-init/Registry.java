package idioms.singletoninit;



public class Registry {
  private static final Registry INSTANCE = new Registry();
  private String region;
  static Registry get() { return INSTANCE; }
  void setRegion(String r) { region = r; }
  String region() { return region; }
}
