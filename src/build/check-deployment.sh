#!/usr/bin/env bash
# Checks the deployment files with Compose, Prometheus and a real Kubernetes API server on loopback. It needs no Docker
# engine. The tools come from conda-forge, once, into VIGENTE_TOOLS.
set -euo pipefail
cd "$(dirname "$0")/../.."

tools=${VIGENTE_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/vigente/deployment-tools}
if [ ! -x "$tools/bin/kube-apiserver" ] || [ ! -x "$tools/bin/prometheus" ]; then
    if ! command -v micromamba >/dev/null; then
        echo "Checking the deployment files takes micromamba, to install the tools. Put it on the PATH." >&2
        exit 1
    fi
    micromamba create -y -q -p "$tools" -c conda-forge \
        docker-compose=5.5.1 kubernetes-client=1.34.3 kubernetes-server=1.34.3 etcd=3.4.16 prometheus=2.34.0
fi
PATH=$tools/bin:$PATH

scratch=$(mktemp -d)
started=()
finish() {
    for pid in "${started[@]}"; do
        kill -KILL "$pid" 2>/dev/null || true
        wait "$pid" 2>/dev/null || true
    done
    rm -rf "$scratch"
}
trap finish EXIT

# Shows that a check can fail.
must_refuse() {
    if "$@" >/dev/null 2>&1; then
        echo "A broken file passed: $*" >&2
        exit 1
    fi
}

free_port() {
    local port=$1
    while (exec 3<>"/dev/tcp/127.0.0.1/$port") 2>/dev/null; do port=$((port + 1)); done
    echo "$port"
}

docker-compose -f docker-compose.yml config -q
sed 's/mem_limit/mem_limt/' docker-compose.yml >"$scratch/compose.yml"
must_refuse docker-compose -f "$scratch/compose.yml" config -q
echo "docker-compose.yml is valid."

# Prometheus exits if it cannot load its rules. With no target, it scrapes nothing.
loads_rules() {
    local pid status=1
    echo "rule_files: ['$1']" >"$scratch/prometheus.yml"
    : >"$scratch/prometheus.log"
    timeout 60 prometheus --config.file "$scratch/prometheus.yml" --storage.tsdb.path "$scratch/series" \
        --web.listen-address 127.0.0.1:0 >"$scratch/prometheus.log" 2>&1 &
    pid=$!
    while kill -0 $pid 2>/dev/null; do
        if grep -q 'Server is ready' "$scratch/prometheus.log"; then
            status=0
            kill $pid
            break
        fi
        sleep 0.2
    done
    wait $pid || true
    [ $status -eq 0 ] || tail -n 5 "$scratch/prometheus.log" >&2
    return $status
}
loads_rules "$PWD/k8s/prometheus/alerts.yaml"
sed 's/absent(/absnt(/' k8s/prometheus/alerts.yaml >"$scratch/alerts.yaml"
must_refuse loads_rules "$scratch/alerts.yaml"
echo "The alert rules are valid."

store=$(free_port $((12000 + RANDOM % 2000)))
peer=$(free_port $((store + 1)))
api=$(free_port $((peer + 1)))
token=$(openssl rand -hex 16)
echo "$token,checker,1,system:masters" >"$scratch/tokens"
openssl genrsa -out "$scratch/accounts.key" 2048 2>/dev/null

etcd --data-dir "$scratch/etcd" --listen-peer-urls "http://127.0.0.1:$peer" \
    --listen-client-urls "http://127.0.0.1:$store" --advertise-client-urls "http://127.0.0.1:$store" \
    >"$scratch/etcd.log" 2>&1 &
started+=($!)
kube-apiserver --bind-address 127.0.0.1 --advertise-address 127.0.0.1 --secure-port "$api" \
    --endpoint-reconciler-type none --etcd-servers "http://127.0.0.1:$store" --cert-dir "$scratch" \
    --token-auth-file "$scratch/tokens" --service-cluster-ip-range 10.0.0.0/24 \
    --service-account-key-file "$scratch/accounts.key" --service-account-signing-key-file "$scratch/accounts.key" \
    --service-account-issuer vigente >"$scratch/apiserver.log" 2>&1 &
started+=($!)

cluster() {
    kubectl --kubeconfig /dev/null --cache-dir "$scratch/cache" --server "https://127.0.0.1:$api" \
        --certificate-authority "$scratch/apiserver.crt" --token "$token" "$@"
}
deadline=$((SECONDS + 120))
until cluster get --raw /readyz >/dev/null 2>&1; do
    if [ $SECONDS -gt $deadline ]; then
        tail -n 20 "$scratch/etcd.log" "$scratch/apiserver.log" >&2
        exit 1
    fi
    sleep 1
done
cluster create namespace vigente
cluster label namespace vigente pod-security.kubernetes.io/warn=restricted

apply() {
    cluster apply --namespace vigente --dry-run=server --validate=strict --warnings-as-errors -f "$1"
}
kubectl kustomize k8s >"$scratch/base.yaml"
apply "$scratch/base.yaml"
for mistake in s/readinessProbe/readynessProbe/ 's/runAsNonRoot: true/runAsNonRoot: false/'; do
    sed "$mistake" "$scratch/base.yaml" >"$scratch/broken.yaml"
    must_refuse apply "$scratch/broken.yaml"
done
echo "k8s is valid, and meets the restricted pod security standard."
