apiVersion: apps/v1
kind: Deployment
metadata:
  name: vigente-api
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/component: api}
  template:
    metadata:
      labels: {app.kubernetes.io/component: api}
    spec:
      containers:
        - name: vigente
          args: [serve, --roles, api]
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: vigente-kafka, key: api}
            - name: VIGENTE_TOKEN
              valueFrom:
                secretKeyRef: {name: vigente-keys, key: token}
            - name: VIGENTE_RECORD_KEY
              valueFrom:
                secretKeyRef: {name: vigente-keys, key: record-key}
            - name: VIGENTE_SIGNING_KEY
              valueFrom:
                secretKeyRef: {name: vigente-keys, key: signing-key}
            # The heap has 60% of the reviser's memory. A study that cannot fit is refused when it is added.
            - {name: VIGENTE_REVISER_HEAP_MEGABYTES, value: "2457"}
          resources:
            requests: {cpu: 500m, memory: 4Gi}
            limits: {memory: 4Gi}
      volumes:
        - name: data
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: vigente-api
spec:
  selector: {app.kubernetes.io/component: api}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: vigente-api
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/component: api}
