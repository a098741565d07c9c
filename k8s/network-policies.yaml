# Nothing comes in but Prometheus, and nothing goes out but to DNS, Kafka and PostgreSQL.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: vigente
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: vigente}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {vigente.org/monitoring: "true"}
      ports:
        - {port: http}
  egress:
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
    # An overlay should add the addresses, which a base cannot know.
    - ports:
        - {port: 9093}
        - {port: 5432}
---
# The api also answers the namespaces of the ingress controller and of other clients.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: vigente-api
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: api}
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {vigente.org/client: "true"}
      ports:
        - {port: http}
