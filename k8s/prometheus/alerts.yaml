# For a scrape job named "vigente". Every api reports the same figures, hence the max.
groups:
  - name: vigente
    rules:
      - alert: VigenteProcessDown
        expr: up{job="vigente"} == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} does not answer."
      - alert: VigenteNoApi
        expr: absent(vigente_store_up)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No api reports, so the other alerts are blind. The api or the database is down.
      - alert: VigenteStoreDown
        expr: max by (store) (vigente_store_up) == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "The api cannot reach the store '{{ $labels.store }}'."
      - alert: VigenteStalled
        expr: >-
          max by (stage) (min_over_time(vigente_lag_messages[10m])) > 0
          unless on () sum(increase(vigente_messages_total[10m])) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "Messages wait for the {{ $labels.stage }}, and none is being counted."
      - alert: VigenteLag
        expr: max by (stage) (vigente_lag_messages) > 100000
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "The {{ $labels.stage }} has been far behind for half an hour."
      - alert: VigenteOpenTransaction
        expr: max by (topic) (vigente_open_transaction_seconds) > 300
        labels: {severity: critical}
        annotations:
          summary: "An open transaction holds up {{ $labels.topic }}."
      - alert: VigenteStudyNotRevised
        expr: max by (study) (vigente_study_due == 1 and changes(vigente_study_checks_total[30m]) == 0)
        for: 30m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.study }} is due, and no reviser has checked it."
      - alert: VigenteStudyFailed
        expr: max by (study) (vigente_study_failed) == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.study }} cannot be computed."
      - alert: VigenteVersionOld
        expr: min by (study) (vigente_version_age_seconds) > 45 * 86400
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.study }} has had no version for 45 days."
      - alert: VigenteRevisionSlow
        expr: max by (study) (vigente_revision_seconds) > 600
        labels: {severity: warning}
        annotations:
          summary: "The last revision of {{ $labels.study }} took over ten minutes."
      - record: vigente:messages:total
        expr: max by (source, kind, outcome) (vigente_messages_total)
      # increase() would miss a new source's first batch, which is the likeliest to be wrong.
      - record: vigente:messages:last_hour
        expr: vigente:messages:total - (vigente:messages:total offset 1h or 0 * vigente:messages:total)
      - alert: VigenteRejections
        expr: >-
          sum by (source) (vigente:messages:last_hour{outcome="rejected"})
            / sum by (source) (vigente:messages:last_hour) > 0.05
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "Over 5% of the messages of {{ $labels.source }} are rejected."
      - alert: VigenteUnpublished
        expr: max(min_over_time(vigente_unpublished_messages[15m])) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Versions are not reaching the output topics.
      - alert: VigenteStudyHeld
        expr: max by (study) (vigente_study_held) == 1
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "The versions of {{ $labels.study }} have been held for an hour."
      - alert: VigenteReleaseOverdue
        expr: max by (study) (vigente_release_overdue_seconds) > 86400
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.study }} should have released over a day ago."
      - alert: VigenteDiskFilling
        expr: >-
          max by (instance) (vigente_disk_low == 1 or predict_linear(vigente_disk_free_bytes[6h], 3 * 86400) < 0)
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "The disk of {{ $labels.instance }} is nearly full, or will be within three days."
