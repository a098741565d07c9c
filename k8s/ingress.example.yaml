# An example for ingress-nginx, which kustomization.yaml does not include. Label the controller's namespace vigente.org/client=true.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: vigente
  annotations:
    # An upload may be 2 GB, and is passed on as it arrives.
    nginx.ingress.kubernetes.io/proxy-body-size: 2g
    nginx.ingress.kubernetes.io/proxy-request-buffering: "off"
    # A wait may take an hour.
    nginx.ingress.kubernetes.io/proxy-read-timeout: "3900"
    nginx.ingress.kubernetes.io/proxy-send-timeout: "3900"
spec:
  ingressClassName: nginx
  tls:
    - {hosts: [vigente.example.org], secretName: vigente-tls}
  rules:
    - host: vigente.example.org
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: {name: vigente-api, port: {name: http}}
