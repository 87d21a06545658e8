FROM eclipse-temurin:17
COPY target/image.jar /app.jar
ENTRYPOINT ["java", "-jar", "/app.jar"]
