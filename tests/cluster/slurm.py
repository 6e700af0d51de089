"""A real one-node SLURM, run from a scratch folder.

It lives in a network namespace of its own, which has the loopback interface and nothing else. So it cannot reach
or be reached from anywhere, and its ports and name clash with no other SLURM on the machine.
"""

import contextlib
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from program import SLOWSYNC, environment, wait_until

TOOLS = ["munged", "slurmctld", "slurmd", "sbatch", "srun", "unshare", "nsenter", "ip"]

CONFIGURATION = """
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
# A requeued job may start again only once its old credential has expired.
AuthInfo=socket={folder}/munge.socket,cred_expire=5
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
TmpFS={folder}
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=16
PartitionName=all Nodes=localhost Default=YES State=UP
"""

# SLURM resolves addresses only on a host that has one besides 127.0.0.1.
NAMESPACE = "ip link set lo up && ip address add 127.0.0.2/8 dev lo && hostname localhost && echo ready && exec cat"


def why_not():
    """Why SLURM cannot run here, or None."""
    if missing := [tool for tool in TOOLS if not shutil.which(tool)]:
        return f"not installed: {', '.join(missing)}"
    if os.geteuid() != 0:
        return "slurmd needs root"
    probe = subprocess.run(["unshare", "--net", "--uts", "true"], capture_output=True, text=True)
    return probe.stderr.strip() if probe.returncode else None


class Cluster:
    def __init__(self, folder, namespace):
        self.enter = ["nsenter", "--target", str(namespace), "--net", "--uts"]
        self.environment = environment({"SLURM_CONF": f"{folder}/slurm.conf", "SLOWSYNC": SLOWSYNC})

    def start(self, *words, env=None, **options):
        return subprocess.Popen([*self.enter, *map(str, words)], env={**self.environment, **(env or {})},
                                stdin=subprocess.DEVNULL, text=True, **options)

    def run(self, *words, code=0, env=None):
        done = subprocess.run([*self.enter, *map(str, words)], env={**self.environment, **(env or {})},
                              stdin=subprocess.DEVNULL, text=True, capture_output=True, timeout=120)
        assert code in (None, done.returncode), done.stderr
        return done

    def submit(self, *words, env=None):
        return self.run("sbatch", "--parsable", *words, env=env).stdout.strip()

    def job(self, number):
        """What scontrol says of a job."""
        words = self.run("scontrol", "show", "job", number).stdout.split()
        return dict(word.split("=", 1) for word in words if "=" in word)

    def wait(self):
        wait_until(lambda: not self.run("squeue", "--noheader").stdout, seconds=180, pause=0.5)

    def cancel_all(self):
        self.run("scancel", "--partition=all")
        self.wait()


def stop(process):
    process.terminate()
    try:
        process.wait(20)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


@contextlib.contextmanager
def cluster():
    with contextlib.ExitStack() as stack:
        # Short, because the paths of sockets are.
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="slurm-", dir="/tmp")))
        (folder / "slurm.conf").write_text(CONFIGURATION.format(folder=folder))
        (folder / "munge.key").touch(0o600)
        (folder / "munge.key").write_bytes(os.urandom(128))
        folder.chmod(0o755)
        namespace = stack.enter_context(subprocess.Popen(["unshare", "--net", "--uts", "sh", "-c", NAMESPACE],
                                                         stdin=subprocess.PIPE, stdout=subprocess.PIPE))
        assert namespace.stdout.readline() == b"ready\n"
        slurm = Cluster(folder, namespace.pid)

        # The daemons log to standard error, which pytest shows if a test fails.
        stack.callback(stop, slurm.start("munged", "--foreground", f"--socket={folder}/munge.socket",
                                         *(f"--{kind}-file={folder}/munge.{kind}" for kind in ["key", "pid", "seed"])))
        wait_until((folder / "munge.socket").exists)
        for daemon in ["slurmctld", "slurmd"]:
            stack.callback(stop, slurm.start(daemon, "-D", cwd=folder))
        wait_until(lambda: slurm.run("sinfo", "--noheader", "--format=%T", code=None).stdout == "idle\n", pause=0.2)
        stack.callback(slurm.cancel_all)
        yield slurm
