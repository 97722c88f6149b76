#!/usr/bin/env bash
# Installs what is missing on Debian or Ubuntu: QGIS from the distribution, and a venv that can import it.
# Usage: setup.sh VENV
set -euo pipefail
venv=$1
here=$(cd "$(dirname "$0")" && pwd)

packages=(qgis python3-qgis qgis-providers python3-scipy python3-pyproj python3-venv fonts-dejavu-core git)
missing=()
for package in "${packages[@]}"; do
    dpkg-query -W -f='${Status}' "$package" 2>/dev/null | grep -q "ok installed" || missing+=("$package")
done
if ((${#missing[@]})); then
    command -v apt-get >/dev/null || { echo "Install these with your package manager first: ${missing[*]}" >&2; exit 1; }
    echo "Installing ${missing[*]}"
    as_root=(env DEBIAN_FRONTEND=noninteractive)
    ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
fi

# QGIS's bindings exist only for the distribution's own Python.
if ! cmp -s "$here/requirements.txt" "$venv/requirements.txt" || ! "$venv/bin/python" -c "" 2>/dev/null; then
    echo "Making the venv $venv"
    /usr/bin/python3 -m venv --system-site-packages "$venv"
    mkdir -p "$venv/share" && ln -sfn /usr/share/proj "$venv/share/proj" # where Debian's pyproj looks for its data
    "$venv/bin/python" -m pip install -q -r "$here/requirements.txt"
    cp "$here/requirements.txt" "$venv/requirements.txt"
fi
