"""Clean Debian systems in folders, from debootstrap. All of this needs root."""
import subprocess
import sys

RELEASES = {12: "bookworm", 13: "trixie"}


def run(*command):
    subprocess.run([str(word) for word in command], check=True, stdout=sys.stderr)


def bootstrap(release, folder, *mirror):
    run("unshare", "--mount", "debootstrap", "--variant=minbase", RELEASES[release], folder,
        *mirror)
    (folder / "usr/sbin/policy-rc.d").write_text("#!/bin/sh\nexit 101\n")  # As in Debian's image.
    (folder / "usr/sbin/policy-rc.d").chmod(0o755)


class Root:
    """A copy of a clean system, with a current folder and a current user."""

    def __init__(self, root, clean):
        self.root, self.folder, self.user = root, "/", "0:0"
        run("cp", "-a", clean, root)

    def shell(self, script, isolated=False):
        """The command that runs a script in the root, with /proc and /dev as Docker gives them."""
        enter = """mount -t proc none "$1/proc"; mount --rbind /dev "$1/dev"
            [ -z "$5" ] || ip link set lo up
            exec chroot --userspec="$2" "$1" /usr/bin/env -i -C "$3" \
                PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin /bin/sh -c "$4" """
        return ["unshare", "--mount", *["--net"] * isolated, "sh", "-ec", enter, "sh",
                str(self.root), self.user, self.folder, script, "isolated" * isolated]

    def copy(self, source, target):
        target = self.root / target.lstrip("/")
        target.parent.mkdir(parents=True, exist_ok=True)
        run("cp", "-aT", source, target)
