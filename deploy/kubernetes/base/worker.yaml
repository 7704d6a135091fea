apiVersion: apps/v1
kind: Deployment
metadata:
  name: worker
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: worker}
  template:
    metadata:
      labels: {app.kubernetes.io/name: worker}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "9091"}
    spec:
      terminationGracePeriodSeconds: 3630  # --drain, and time to hand back what is left.
      containers:
        - name: worker
          image: modgroup
          command: [modgroup-worker]
          args:
            - --threads=1
            - --drain=1h  # An undivided job that is handed back starts again from nothing.
            - --memory-cap=3584MiB
            - --monitor=0.0.0.0:9091
            - --redis-password-file=/run/secrets/redis/redis-password
          envFrom:
            - configMapRef: {name: settings}
          ports:
            - {name: monitor, containerPort: 9091}
          livenessProbe:
            httpGet: {path: /healthz, port: monitor}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: monitor}
          # Above --memory-cap for the large job and for the small one that may run beside it, so
          # that a job fails alone before the kernel kills the whole container.
          resources:
            requests: {cpu: "1", memory: 4Gi}
            limits: {memory: 7680Mi}
          volumeMounts:
            - {name: auth, mountPath: /run/secrets/redis, readOnly: true}
      volumes:
        - name: auth
          secret: {secretName: redis}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: worker
spec:
  maxUnavailable: 25%
  # No pod is ready while Redis is away, and that must not block a drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: worker}
