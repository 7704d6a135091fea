apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: gateway}
  template:
    metadata:
      labels: {app.kubernetes.io/name: gateway}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "9090"}
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: gateway}
      containers:
        - name: gateway
          image: modgroup
          command: [modgroup-gateway]
          args:
            - --listen=0.0.0.0:50051
            - --monitor=0.0.0.0:9090
            - --server-cert=/run/secrets/gateway/tls.crt
            - --server-key=/run/secrets/gateway/tls.key
            - --tokens-file=/run/secrets/gateway/token
            - --redis-password-file=/run/secrets/redis/redis-password
          envFrom:
            - configMapRef: {name: settings}
          ports:
            - {name: grpc, containerPort: 50051}
            - {name: monitor, containerPort: 9090}
          # Kubernetes' gRPC probes cannot speak TLS.
          # A gateway joins the service once it has reached Redis, and stays while Redis is away:
          # callers wait two minutes for a gateway that says so, but only 3 s for none at all.
          startupProbe:
            httpGet: {path: /readyz, port: monitor}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: {path: /healthz, port: monitor}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /healthz, port: monitor}
            periodSeconds: 5
          resources:
            requests: {cpu: 500m, memory: 512Mi}
            limits: {memory: 2Gi}
          volumeMounts:
            - {name: access, mountPath: /run/secrets/gateway, readOnly: true}
            - {name: auth, mountPath: /run/secrets/redis, readOnly: true}
      volumes:
        - name: access
          secret: {secretName: gateway}
        - name: auth
          secret: {secretName: redis}
---
apiVersion: v1
kind: Service
metadata:
  name: gateway
spec:
  selector: {app.kubernetes.io/name: gateway}
  ports:
    - {name: grpc, port: 50051, targetPort: grpc}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: gateway
spec:
  maxUnavailable: 1
  # No new pod gets ready while Redis is away, and that must not block a drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: gateway}
