#!/bin/sh
# Installs the wheel read-only outside the checkout, and runs a part as a user who has no home.
# With --all it also runs a machine, and does both again from the last commit, by its git URL.
# The dependencies are those of .venv, which saves installing them again.
set -eu
checkout=$(pwd)
python=$checkout/.venv/bin/python
work=$(mktemp -d)
trap 'chmod -R u+w "$work"; rm -rf "$work"' EXIT
chmod 755 "$work"
mkdir -m 777 "$work/tmp"

# Root may write anywhere. So it becomes nobody, or if nobody cannot reach this Python, gives up
# its powers.
ordinary=
if [ "$(id -u)" = 0 ]; then
    ordinary="setpriv --reuid 65534 --regid 65534 --clear-groups"
    $ordinary env "$python" -c "import numpy" 2>/dev/null ||
        ordinary="setpriv --bounding-set -all --inh-caps -all"
fi

install() {
    venv=$work/$1
    "$python" -m venv --without-pip "$venv"
    "$python" -m pip --python "$venv/bin/python" install --quiet --no-deps "$2"
    packages='import sysconfig; print(sysconfig.get_path("purelib"))'
    installed=$("$venv/bin/python" -c "$packages")
    "$python" -c "$packages" >"$installed/dependencies.pth"
    chmod -R a+rX,a-w "$venv"
    mkdir -m 777 "$work/$1 diseño"
    cd "$work/$1 diseño"
    if $ordinary touch "$installed/partproof/written" 2>/dev/null; then
        echo "the installation is not read-only" >&2
        exit 1
    fi
}

# A library that cannot keep its cache says so on standard error, where only progress belongs.
partproof() {
    status=0
    $ordinary env -i PATH="$PATH" HOME="$venv/no-home" TMPDIR="$work/tmp" LANG=C.UTF-8 \
        "$venv/bin/partproof" "$@" 2>"$work/said" || status=$?
    if grep -Ev '^(Mesh|Malla) [0-9]|: ([0-9.]+ s|pass|not solved)$' "$work/said" || [ $status != 0 ]; then
        echo "partproof $* ended with $status" >&2
        exit 1
    fi
}

run_a_part() {
    partproof new bracket
    partproof run bracket.toml --pdf --lang es --set mesh.refine=false
    test -s results/bracket/stress.png
    test -s results/bracket/report.pdf
}

run_a_machine() {
    compiled=$(find "$work/tmp" -name '*.nbc' -o -name '*font*.json' | xargs ls -i)
    test -n "$compiled"
    partproof run clay-hammer-mill
    test -s results/clay-hammer-mill/assembly.png
    partproof export hammer
    test -s geometry/hammer/drawing.pdf
    # What the first run compiled and indexed is still there, and was not written again.
    test "$(echo "$compiled" | awk '{ print $2 }' | xargs ls -i)" = "$compiled"
}

"$python" -m pip wheel --quiet --no-deps --wheel-dir "$work" .
install wheel "$work"/partproof-*.whl
diff -rq -x __pycache__ "$checkout/src/partproof" "$installed/partproof"
run_a_part
if [ "${1:-}" = --all ]; then
    run_a_machine
    install git "git+file://$checkout"
    run_a_part
    run_a_machine
fi
