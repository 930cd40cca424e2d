# Minimal Debian systems from debootstrap, to run commands in. Source it from a check.
# shellcheck shell=bash disable=SC2154

if ((EUID != 0)); then
    echo "This needs root, for debootstrap and chroot." >&2
    exit 1
fi
install_missing debootstrap

# inside COMMANDS: runs them as root in the current system. Its mounts and processes end with them.
# The `exit` keeps bash as process 1, where xvfb-run would wait for ever for a signal from its server.
inside() {
    echo "[$(basename "$system")] $1"
    mkdir -p "$caches/ccache" "$system/root/.cache/ccache"
    # shellcheck disable=SC2016
    unshare --mount --pid --fork --kill-child sh -ec '
        mount --bind "$0" "$0"
        mount --bind "$2" "$0/root/.cache/ccache"
        mount -t proc proc "$0/proc"
        mount -t tmpfs tmpfs "$0/dev/shm"
        exec env -i HOME=/root PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 DEBIAN_FRONTEND=noninteractive \
            ${http_proxy:+"http_proxy=$http_proxy"} chroot "$0" bash -ec "$1; exit"' "$system" "$1" "$caches/ccache"
}

# bootstrap SUITE: makes the base system, the current one.
bootstrap() {
    system=$scratch/base
    debootstrap --variant=minbase "$1" "$system" "$(debian_mirror)" >/dev/null
    apt-config dump Acquire::Check-Valid-Until Acquire::Check-Date >"$system/etc/apt/apt.conf.d/as-on-the-host"
    echo 'APT::Install-Recommends "false"; quiet "2"; Dpkg::Use-Pty "false";' >"$system/etc/apt/apt.conf.d/minimal"
    echo force-unsafe-io >"$system/etc/dpkg/dpkg.cfg.d/no-sync"
    inside 'apt-get update'
}

# begin NAME: makes a fresh copy of the base the current system.
begin() {
    [[ $system == "$scratch/base" ]] || rm -rf --one-file-system "$system"
    system=$scratch/$1
    cp -a "$scratch/base" "$system"
}
