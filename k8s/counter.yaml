apiVersion: apps/v1
kind: Deployment
metadata:
  name: vigente-counter
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/component: counter}
  template:
    metadata:
      labels: {app.kubernetes.io/component: counter}
    spec:
      containers:
        - name: vigente
          args: [serve, --roles, counter]
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: vigente-kafka, key: counter}
          resources:
            requests: {cpu: 250m, memory: 1Gi}
            limits: {memory: 1Gi}
      volumes:
        - name: data
          emptyDir: {}
