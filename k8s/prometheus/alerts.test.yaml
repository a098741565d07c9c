# promtool test rules alerts.test.yaml
# Each case lists every alert that fires at a time, and has a series that comes close and must not fire.
rule_files: [alerts.yaml]
tests:
  - name: A process that is down, but not one that restarts
    interval: 1m
    input_series:
      - &api {series: 'vigente_store_up{store="kafka", instance="api-0"}', values: 1x180}
      - {series: 'up{job="vigente", instance="down"}', values: 0x10}
      - {series: 'up{job="vigente", instance="restarts"}', values: 1 1 1 1 0 0 0 1x3}
      - {series: 'up{job="another", instance="down"}', values: 0x10}
    promql_expr_test:
      - expr: &firing max without (alertstate, severity, job) (ALERTS{alertstate="firing"})
        eval_time: 6m
        exp_samples: [{labels: '{alertname="VigenteProcessDown", instance="down"}', value: 1}]

  - name: No api reports
    interval: 1m
    input_series:
      - {series: 'vigente_store_up{store="kafka"}', values: 1 1 stale}
    promql_expr_test:
      - {expr: *firing, eval_time: 6m}
      - {expr: *firing, eval_time: 8m, exp_samples: [{labels: '{alertname="VigenteNoApi"}', value: 1}]}

  - name: A store that no api reaches
    interval: 1m
    input_series:
      - *api
      - {series: 'vigente_store_up{store="kafka", instance="api-1"}', values: 0x5}
      - {series: 'vigente_store_up{store="database", instance="api-0"}', values: 0x5}
    promql_expr_test:
      - expr: *firing
        eval_time: 3m
        exp_samples: [{labels: '{alertname="VigenteStoreDown", store="database"}', value: 1}]

  - name: Messages wait, and counting stops after 20 minutes
    interval: 1m
    input_series:
      - *api
      - {series: 'vigente_lag_messages{stage="intake"}', values: 0x40}
      - {series: 'vigente_lag_messages{stage="counter"}', values: 7x40}
      - {series: 'vigente_messages_total{source="a", outcome="counted"}', values: 0+5x20 100x20}
    promql_expr_test:
      - {expr: *firing, eval_time: 25m}
      - expr: *firing
        eval_time: 40m
        exp_samples: [{labels: '{alertname="VigenteStalled", stage="counter"}', value: 1}]

  - name: A backlog that lasts, but not one that passes
    interval: 1m
    input_series:
      - *api
      - {series: 'vigente_lag_messages{stage="intake"}', values: 200000x35}
      - {series: 'vigente_lag_messages{stage="counter"}', values: 200000-5000x35}
      - {series: 'vigente_messages_total{source="a", outcome="counted"}', values: 0+5000x35}
    promql_expr_test:
      - {expr: *firing, eval_time: 35m, exp_samples: [{labels: '{alertname="VigenteLag", stage="intake"}', value: 1}]}

  - name: A due study that no reviser checks
    interval: 1m
    input_series:
      - *api
      - {series: 'vigente_study_due{study="left"}', values: 1x65}
      - {series: 'vigente_study_checks_total{study="left"}', values: 4x65}
      - {series: 'vigente_study_due{study="busy"}', values: 1x65}
      - {series: 'vigente_study_checks_total{study="busy"}', values: 4+1x65}
      - {series: 'vigente_study_due{study="quiet"}', values: 0x65}
      - {series: 'vigente_study_checks_total{study="quiet"}', values: 4x65}
    promql_expr_test:
      - expr: *firing
        eval_time: 65m
        exp_samples: [{labels: '{alertname="VigenteStudyNotRevised", study="left"}', value: 1}]

  - name: Figures past their limits, and at them
    interval: 1m
    input_series:
      - *api
      - {series: 'vigente_open_transaction_seconds{topic="held"}', values: 301x6}
      - {series: 'vigente_open_transaction_seconds{topic="fine"}', values: 300x6}
      - {series: 'vigente_study_failed{study="bad"}', values: 1x6}
      - {series: 'vigente_study_failed{study="fine"}', values: 0x6}
      - {series: 'vigente_version_age_seconds{study="bad"}', values: 3888001x6}
      - {series: 'vigente_version_age_seconds{study="fine"}', values: 3888000x6}
      - {series: 'vigente_revision_seconds{study="bad"}', values: 601x6}
      - {series: 'vigente_revision_seconds{study="fine"}', values: 600x6}
    promql_expr_test:
      - expr: *firing
        eval_time: 6m
        exp_samples:
          - {labels: '{alertname="VigenteOpenTransaction", topic="held"}', value: 1}
          - {labels: '{alertname="VigenteStudyFailed", study="bad"}', value: 1}
          - {labels: '{alertname="VigenteVersionOld", study="bad"}', value: 1}
          - {labels: '{alertname="VigenteRevisionSlow", study="bad"}', value: 1}

  - name: Rejections of a steady source and in a first batch, but not few or old ones
    interval: 1m
    input_series:
      - *api
      - {series: 'vigente_messages_total{source="careless", outcome="counted"}', values: 0+94x150}
      - {series: 'vigente_messages_total{source="careless", outcome="rejected"}', values: 0+6x150}
      - {series: 'vigente_messages_total{source="careful", outcome="counted"}', values: 0+96x150}
      - {series: 'vigente_messages_total{source="careful", outcome="rejected"}', values: 0+4x150}
      - {series: 'vigente_messages_total{source="new", outcome="rejected"}', values: _x100 500x50}
      - {series: 'vigente_messages_total{source="old", outcome="rejected", instance="api-0"}', values: 500x90}
      - {series: 'vigente_messages_total{source="old", outcome="rejected", instance="api-1"}', values: _x91 500x60}
    promql_expr_test:
      - expr: *firing
        eval_time: 2h
        exp_samples:
          - {labels: '{alertname="VigenteRejections", source="careless"}', value: 1}
          - {labels: '{alertname="VigenteRejections", source="new"}', value: 1}

  - name: An outbox that empties now and then, and then never
    interval: 1m
    input_series:
      - *api
      - {series: vigente_unpublished_messages, values: 0 3x10 0 3x10 0 3x40}
    promql_expr_test:
      - {expr: *firing, eval_time: 35m}
      - {expr: *firing, eval_time: 60m, exp_samples: [{labels: '{alertname="VigenteUnpublished"}', value: 1}]}

  - name: A study that stays held, and a release that is over a day late
    interval: 1m
    input_series:
      - *api
      - {series: 'vigente_study_held{study="stuck"}', values: 1x70}
      - {series: 'vigente_study_held{study="freed"}', values: 1x50 0x20}
      - {series: 'vigente_release_overdue_seconds{study="late"}', values: 86000+60x70}
      - {series: 'vigente_release_overdue_seconds{study="stuck"}', values: 0+60x70}
    promql_expr_test:
      - expr: *firing
        eval_time: 65m
        exp_samples:
          - {labels: '{alertname="VigenteStudyHeld", study="stuck"}', value: 1}
          - {labels: '{alertname="VigenteReleaseOverdue", study="late"}', value: 1}

  - name: A disk that is nearly full, and one that fills fast, but not one that fills slowly
    interval: 1m
    input_series:
      - *api
      - {series: 'vigente_disk_low{instance="full"}', values: 1x120}
      - {series: 'vigente_disk_low{instance="slow"}', values: 0x120}
      - {series: 'vigente_disk_free_bytes{instance="fast"}', values: 100000-50x120}
      - {series: 'vigente_disk_free_bytes{instance="slow"}', values: 100000-10x120}
    promql_expr_test:
      - expr: *firing
        eval_time: 2h
        exp_samples:
          - {labels: '{alertname="VigenteDiskFilling", instance="full"}', value: 1}
          - {labels: '{alertname="VigenteDiskFilling", instance="fast"}', value: 1}
