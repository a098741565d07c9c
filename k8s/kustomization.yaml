# A base for an office's own Kafka and PostgreSQL. docs/deployment.md has the secrets that it needs, and an overlay.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - setup.yaml
  - intake.yaml
  - counter.yaml
  - reviser.yaml
  - api.yaml
  - network-policies.yaml

labels:
  - pairs:
      app.kubernetes.io/name: vigente
    includeSelectors: true

configMapGenerator:
  - name: vigente
    envs: [settings.env]

patches:
  - path: every-pod.yaml
    target: {kind: Deployment|StatefulSet|Job}
  - path: every-service.yaml
    target: {kind: Deployment|StatefulSet}

images:
  - name: vigente
    newTag: 0.2.0
