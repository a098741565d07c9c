apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: vigente-intake
spec:
  replicas: 2
  serviceName: vigente-intake
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/component: intake}
  template:
    metadata:
      labels: {app.kubernetes.io/component: intake}
    spec:
      containers:
        - name: vigente
          args: [serve, --roles, intake]
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: vigente-kafka, key: intake}
            - name: VIGENTE_RECORD_KEY
              valueFrom:
                secretKeyRef: {name: vigente-keys, key: record-key}
            # A pod that restarts takes its own partitions back at once.
            - name: VIGENTE_INTAKE_STREAMS_MAIN_CONSUMER_GROUP_INSTANCE_ID
              valueFrom:
                fieldRef: {fieldPath: metadata.name}
            - {name: VIGENTE_INTAKE_STREAMS_NUM_STANDBY_REPLICAS, value: "1"}
            # RocksDB's memory lies outside the heap.
            - {name: VIGENTE_JAVA_OPTS, value: -Xmx768m}
          resources:
            requests: {cpu: 500m, memory: 2Gi}
            limits: {memory: 2Gi}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 20Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: vigente-intake
spec:
  clusterIP: None
  selector: {app.kubernetes.io/component: intake}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: vigente-intake
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/component: intake}
