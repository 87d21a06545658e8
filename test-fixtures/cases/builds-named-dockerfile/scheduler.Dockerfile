FROM eclipse-temurin:17
COPY scheduler/build/libs/scheduler-all.jar app.jar
ENTRYPOINT ["java", "-jar", "app.jar"]
