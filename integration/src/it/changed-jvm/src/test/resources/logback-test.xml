<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%msg%n</pattern>
    </encoder>
  </appender>
  <appender name="memory" class="com.acme.LogbackTest$Memory"/>
  <logger name="audit">
    <appender-ref ref="memory"/>
  </logger>
  <root level="INFO">
    <appender-ref ref="console"/>
  </root>
</configuration>
