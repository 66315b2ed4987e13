<clickhouse>
  <logger>
    <level>warning</level>
    <console>true</console>
    <size>10M</size>
    <count>2</count>
  </logger>

  <!-- Tollbook speaks HTTP. The native port stays, for clickhouse-client. -->
  <mysql_port remove="1"/>
  <postgresql_port remove="1"/>

  <!-- An idle server otherwise samples itself each second, stores the samples and merges them for ever. -->
  <asynchronous_metrics_update_period_s>30</asynchronous_metrics_update_period_s>
  <aggregated_zookeeper_log remove="1"/>
  <asynchronous_insert_log remove="1"/>
  <asynchronous_metric_log remove="1"/>
  <background_schedule_pool_log remove="1"/>
  <error_log remove="1"/>
  <latency_log remove="1"/>
  <metric_log remove="1"/>
  <opentelemetry_span_log remove="1"/>
  <part_log remove="1"/>
  <processors_profile_log remove="1"/>
  <query_log remove="1"/>
  <query_metric_log remove="1"/>
  <query_thread_log remove="1"/>
  <query_views_log remove="1"/>
  <text_log remove="1"/>
  <trace_log remove="1"/>
  <zookeeper_connection_log remove="1"/>
</clickhouse>
