# Merged into every workload, whatever its kind and name.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    spec:
      automountServiceAccountToken: false
      # A service named kafka would otherwise add KAFKA_* variables, which the clients take for settings.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: vigente
          image: vigente
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          envFrom:
            - configMapRef: {name: vigente}
          env:
            - name: QUARKUS_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef: {name: vigente-database, key: application-password}
          volumeMounts:
            - {name: data, mountPath: /var/lib/vigente}
            - {name: tmp, mountPath: /tmp}
            - {name: trust, mountPath: /etc/vigente/trust, readOnly: true}
      volumes:
        - name: tmp
          emptyDir: {}
        - name: trust
          secret: {secretName: vigente-trust}
