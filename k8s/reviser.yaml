apiVersion: apps/v1
kind: Deployment
metadata:
  name: vigente-reviser
spec:
  replicas: 2
  # Two engine versions at work together would take turns to revise each study.
  strategy: {type: Recreate}
  selector:
    matchLabels: {app.kubernetes.io/component: reviser}
  template:
    metadata:
      labels: {app.kubernetes.io/component: reviser}
    spec:
      containers:
        - name: vigente
          args: [serve, --roles, reviser]
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: vigente-kafka, key: reviser}
          resources:
            requests: {cpu: "1", memory: 4Gi}
            limits: {memory: 4Gi}
      volumes:
        - name: data
          emptyDir: {}
