#!/usr/bin/env bash
# The engines and the two-node SLURM that `npm run test:cluster` needs, on one Debian 12 machine, as root.
#
#   scripts/test-cluster.sh install          # SLURM, Nextflow, Snakemake 7 and 9
#   scripts/test-cluster.sh start            # listens on loopback only
#   eval "$(scripts/test-cluster.sh env)"    # to use them by hand; the tests ask for this themselves
#   scripts/test-cluster.sh stop
#
# Everything goes in $PHYLOSHIFT_TEST_CLUSTER, but for Debian's packages and one link in /etc/slurm.
set -euo pipefail

readonly ROOT=${PHYLOSHIFT_TEST_CLUSTER:-/var/tmp/phyloshift-test-cluster}
readonly STATE=$ROOT/state
readonly PORT=${PHYLOSHIFT_TEST_CLUSTER_PORT:-16817}
readonly DEBIAN_PACKAGES=(
  slurmctld slurmd slurmdbd slurm-client munge mariadb-server-core
  snakemake python3-venv iproute2
)
readonly NEXTFLOW=25.04.4
readonly NEXTFLOW_PARSER=25.04.0
readonly SNAKEMAKE=9.27.2
readonly SNAKEMAKE_SLURM=2.8.0
export SLURM_CONF=$STATE/slurm.conf
# Snakemake 9 hides SLURM_CONF from srun, which then looks here.
readonly SYSTEM_CONF=/etc/slurm/slurm.conf

fail() {
  printf '%s\n' "$@" >&2
  exit 1
}

# Runs a command until it succeeds, for a minute at most.
await() {
  local deadline=$((SECONDS + 60))
  until "$@"; do
    ((SECONDS < deadline)) || return 1
    sleep 0.2
  done
}

install_debian_packages() {
  local installed
  installed=$(dpkg-query --show --showformat '${db:Status-Status}\n' "${DEBIAN_PACKAGES[@]}" 2>/dev/null || true)
  (($(grep -cx installed <<<"$installed") == ${#DEBIAN_PACKAGES[@]})) && return
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${DEBIAN_PACKAGES[@]}" >/dev/null
}

# Each Snakemake has a folder of its own, to be put first on PATH.
install_snakemake() {
  mkdir -p "$ROOT/snakemake-7/bin"
  ln -sf /usr/bin/snakemake "$ROOT/snakemake-7/bin/snakemake"
  [[ -x $ROOT/snakemake-9/bin/pip ]] || /usr/bin/python3 -m venv "$ROOT/snakemake-9"
  "$ROOT/snakemake-9/bin/pip" install --quiet --disable-pip-version-check \
    "snakemake==$SNAKEMAKE" "snakemake-executor-plugin-slurm==$SNAKEMAKE_SLURM"
}

# Nextflow's own launcher downloads from its maker's site. Maven has the same jars, and needs no other source.
install_nextflow() {
  local home=$ROOT/nextflow
  mkdir -p "$home/bin"
  # lib-trace is not published, and the parser that this release names is not either.
  cat >"$home/pom.xml" <<POM
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>phyloshift</groupId><artifactId>test-nextflow</artifactId><version>1</version>
  <dependencies>
    <dependency>
      <groupId>io.nextflow</groupId><artifactId>nf-lang</artifactId><version>$NEXTFLOW_PARSER</version>
    </dependency>
    <dependency>
      <groupId>io.nextflow</groupId><artifactId>nextflow</artifactId><version>$NEXTFLOW</version>
      <exclusions><exclusion><groupId>io.seqera</groupId><artifactId>lib-trace</artifactId></exclusion></exclusions>
    </dependency>
  </dependencies>
</project>
POM
  rm -rf "${home:?}/lib"
  mvn --batch-mode --quiet --file "$home/pom.xml" dependency:copy-dependencies -DoutputDirectory="$home/lib"
  cat >"$home/bin/nextflow" <<'LAUNCHER'
#!/usr/bin/env bash
home=$(dirname "$(dirname "$(readlink -f "$0")")")
export NXF_HOME=$home/home NXF_OFFLINE=true NXF_PLUGINS_DEFAULT=false NXF_DISABLE_CHECK_LATEST=true
exec java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dfile.encoding=UTF-8 \
  --add-opens=java.base/java.{lang,io,nio,net,util,util.concurrent.{locks,atomic},nio.file.spi}=ALL-UNNAMED \
  --add-opens=java.base/sun.{nio.ch,nio.fs,net.www.protocol.{http,https,ftp,file}}=ALL-UNNAMED \
  -cp "$home/lib/*" nextflow.cli.Launcher "$@"
LAUNCHER
  chmod +x "$home/bin/nextflow"
}

install() {
  install_debian_packages
  install_snakemake
  install_nextflow
  "$ROOT/nextflow/bin/nextflow" -v
  for major in 7 9; do echo "snakemake $("$ROOT/snakemake-$major/bin/snakemake" --version)"; done
  dpkg-query --show slurmctld
}

# With NoInAddrAny, SLURM listens on whatever the host's name resolves to.
loopback_address() {
  local address
  address=$(getent ahostsv4 "$1" | awk 'NR == 1 { print $1 }')
  [[ $address == 127.* ]] ||
    fail "The name $1 resolves to ${address:-nothing}, and the test cluster must listen on loopback only." \
      "Add the line '127.0.0.1 $1' at the top of /etc/hosts."
  echo "$address"
}

configure_slurm() {
  local host address
  host=$(hostname --short)
  address=$(loopback_address "$host")
  cat >"$SLURM_CONF" <<CONF
ClusterName=phyloshift
SlurmctldHost=$host($address)
SlurmctldPort=$PORT
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$STATE/munge.socket
SlurmUser=root
StateSaveLocation=$STATE/slurmctld
SlurmctldPidFile=$STATE/slurmctld.pid
SlurmctldLogFile=$STATE/slurmctld.log
SlurmdSpoolDir=$STATE/%n
SlurmdPidFile=$STATE/%n.pid
SlurmdLogFile=$STATE/%n.log

# As on a real cluster, Snakemake checks accounts with sacctmgr and follows its jobs with sacct.
AccountingStorageType=accounting_storage/slurmdbd
AccountingStorageHost=$address
AccountingStoragePort=$((PORT + 3))
AccountingStoragePass=$STATE/munge.socket

# No cgroups. Finished jobs stay in squeue, where the tests read them.
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MinJobAge=7200
MpiDefault=none
MailProg=/bin/true

# The nodes claim more than the machine has. A job starts at once, on the node with the fewest.
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU,CR_LLN
SchedulerParameters=batch_sched_delay=0,sched_interval=1
ReturnToService=2
KillWait=5
NodeName=node1 NodeHostname=$host NodeAddr=$address Port=$((PORT + 1)) CPUs=16 RealMemory=64000
NodeName=node2 NodeHostname=$host NodeAddr=$address Port=$((PORT + 2)) CPUs=16 RealMemory=64000
PartitionName=main Nodes=ALL Default=YES State=UP
PartitionName=other Nodes=ALL State=UP
CONF
  cat >"$STATE/slurmdbd.conf" <<CONF
DbdHost=$host
DbdAddr=$address
DbdPort=$((PORT + 3))
CommunicationParameters=NoInAddrAny
AuthInfo=socket=$STATE/munge.socket
SlurmUser=root
PidFile=$STATE/slurmdbd.pid
LogFile=$STATE/slurmdbd.log
StorageType=accounting_storage/mysql
StorageHost=localhost
CONF
  chmod 600 "$STATE/slurmdbd.conf"
}

accounting_answers() { sacctmgr list cluster &>/dev/null; }

# The database has no password, so its only door is a socket in a folder that root alone can enter.
start_accounting() {
  local socket=$STATE/database/socket
  mkdir --mode 700 "$STATE/database"
  setsid --fork mariadbd --no-defaults --user=root --skip-networking --skip-grant-tables \
    --datadir="$STATE/database" --socket="$socket" --pid-file="$STATE/mariadbd.pid" \
    --innodb-flush-log-at-trx-commit=0 </dev/null &>"$STATE/mariadbd.log"
  await test -S "$socket" || fail "The database did not come up. See $STATE/mariadbd.log."
  MYSQL_UNIX_PORT=$socket slurmdbd
  await accounting_answers || fail "Accounting did not come up. See $STATE/slurmdbd.log."
  {
    sacctmgr --immediate add cluster phyloshift
    sacctmgr --immediate add account lab
    sacctmgr --immediate add user root account=lab
  } >/dev/null
}

nodes_are_idle() { [[ $(sinfo --noheader --partition main --format '%D %t' 2>/dev/null) == '2 idle' ]]; }
queue_is_empty() { [[ -z $(squeue --noheader 2>/dev/null) ]]; }

start() {
  command -v slurmctld >/dev/null || fail "SLURM is not installed." "Run $0 install."
  stop
  [[ ! -e $SYSTEM_CONF ]] || fail "$SYSTEM_CONF belongs to another cluster." "Use a machine without one."
  mkdir -p "$STATE"/{slurmctld,node1,node2}
  configure_slurm
  ln -sf "$SLURM_CONF" "$SYSTEM_CONF"
  mungekey --create --keyfile "$STATE/munge.key"
  munged --force --key-file "$STATE/munge.key" --socket "$STATE/munge.socket" \
    --pid-file "$STATE/munged.pid" --log-file "$STATE/munged.log" --seed-file "$STATE/munged.seed"
  start_accounting
  slurmctld
  slurmd -N node1
  slurmd -N node2
  await nodes_are_idle || fail "The nodes did not come up. The logs are in $STATE."
  sinfo --Node --partition main
}

# A pid file can outlive its process, and the number can by then be another program's.
is_running() {
  local name=$1 pid=$2
  [[ $(cat "/proc/$pid/stat" 2>/dev/null) == "$pid ($name) "[^Z]* ]]
}
has_ended() { ! is_running "$@"; }
pid_of() { cat "$STATE/$1.pid" 2>/dev/null || true; }

stop_daemon() {
  local name=$1 pid
  pid=$(pid_of "${2:-$1}")
  is_running "$name" "$pid" || return 0
  kill "$pid"
  await has_ended "$name" "$pid" || kill -KILL "$pid"
}

stop() {
  if is_running slurmctld "$(pid_of slurmctld)"; then
    scancel --user root || true
    await queue_is_empty || true
  fi
  stop_daemon slurmd node1
  stop_daemon slurmd node2
  stop_daemon slurmctld
  stop_daemon slurmdbd
  stop_daemon mariadbd
  stop_daemon munged
  [[ $(readlink "$SYSTEM_CONF") != "$SLURM_CONF" ]] || rm "$SYSTEM_CONF"
  rm -rf "$STATE"
}

print_environment() {
  printf 'export %s=%q\n' PHYLOSHIFT_TEST_CLUSTER "$ROOT" SLURM_CONF "$SLURM_CONF" USER "$(id --user --name)"
  printf 'export PATH=%q:%q:"%s"\n' "$ROOT/nextflow/bin" "$ROOT/snakemake-9/bin" "\$PATH"
}

case ${1:-} in
  install | start | stop)
    ((EUID == 0)) || fail "$0 $1 must run as root."
    PATH=$PATH:/usr/sbin
    "$1"
    ;;
  env) print_environment ;;
  *) fail "Usage: $0 install|start|stop|env" ;;
esac
