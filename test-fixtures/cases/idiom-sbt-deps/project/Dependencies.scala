object Dependencies { object Versions { val spark = "3.5.1"; val guava = "31.1-jre" } }
