name: consumer
profile: consumer

flags:
  send_anonymous_usage_stats: false

models:
  consumer:
    +materialized: table
