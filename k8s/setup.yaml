# Creates the topics and migrates the database. It alone holds the password of the database's owner.
apiVersion: batch/v1
kind: Job
metadata:
  name: vigente-setup
spec:
  backoffLimit: 10
  # A job cannot be changed, so it goes when done, and the next apply runs it again.
  ttlSecondsAfterFinished: 600
  template:
    metadata:
      labels: {app.kubernetes.io/component: setup}
    spec:
      restartPolicy: Never
      containers:
        - name: vigente
          args: [setup]
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: vigente-kafka, key: setup}
            - {name: QUARKUS_FLYWAY_USERNAME, value: vigente}
            - name: QUARKUS_FLYWAY_PASSWORD
              valueFrom:
                secretKeyRef: {name: vigente-database, key: owner-password}
          resources:
            requests: {cpu: 250m, memory: 768Mi}
            limits: {memory: 768Mi}
      volumes:
        - name: data
          emptyDir: {}
