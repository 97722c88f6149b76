#!/usr/bin/env bash
# Installs what is missing on Debian or Ubuntu: QGIS from the distribution, and a venv that can import it.
# Usage: setup.sh VENV
set -euo pipefail
venv=$1
here=$(cd "$(dirname "$0")" && pwd)

source "$here/apt.sh"
apt_install qgis python3-qgis qgis-providers python3-scipy python3-pyproj python3-venv fonts-dejavu-core git

# QGIS's bindings exist only for the distribution's own Python.
if ! cmp -s "$here/requirements.txt" "$venv/requirements.txt" || ! "$venv/bin/python" -c "" 2>/dev/null; then
    echo "Making the venv $venv"
    /usr/bin/python3 -m venv --system-site-packages "$venv"
    mkdir -p "$venv/share" && ln -sfn /usr/share/proj "$venv/share/proj" # where Debian's pyproj looks for its data
    "$venv/bin/python" -m pip install -q -r "$here/requirements.txt"
    cp "$here/requirements.txt" "$venv/requirements.txt"
fi
