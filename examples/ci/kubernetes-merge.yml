# Joins the shards of kubernetes-shards.yml. The Job fails if there is a new finding, and its log shows the findings.
apiVersion: batch/v1
kind: Job
metadata:
  name: gramdiff-merge
spec:
  backoffLimit: 0
  template:
    spec:
      restartPolicy: Never
      containers:
        - name: merge
          image: my-generator:latest
          env:
            - { name: SEED, value: '1' }
          command: [sh, -c]
          args:
            - npx --no-install gramdiff merge "/results/$SEED/shards"/* --out "/results/$SEED/merged"
          volumeMounts:
            - { name: results, mountPath: /results }
      volumes:
        - name: results
          persistentVolumeClaim: { claimName: gramdiff-results }
